import { costUnitOf } from '../../../results/selection'
import type { ExperimentRun } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { coefficientChart } from './coefficients'
import { overlaysOf } from './expansions'
import { overlayChart } from './overlay'
import { winnerChart } from './winners'

/** The theory stored with a run, drawn against its measurements. A chart with nothing to show is left out. */
export function theoryCharts(
  run: ExperimentRun,
  { scenario, baseline, theme }: { scenario: number; baseline?: string; theme: Theme },
): Chart[] {
  const theory = run.scenarios[scenario]?.theory
  if (!theory) return []
  const { budgets, confidence } = run.design
  const frame = { budgets, costUnit: costUnitOf(run, scenario), confidence, theme }
  return [
    ...overlaysOf(run, scenario, theory, baseline).map((overlay) => overlayChart(overlay, frame)),
    coefficientChart(theory, 'mse2', frame),
    coefficientChart(theory, 'bias1', frame),
    winnerChart(run, theme),
  ].filter((chart) => chart !== null)
}
