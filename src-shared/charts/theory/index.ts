import type { ExperimentRun } from '../../experiment/run'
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
  const { theory, costUnit } = run.scenarios[scenario] ?? {}
  if (!theory) return []
  const frame = { budgets: run.design.budgets, costUnit, theme }
  return [
    ...overlaysOf(run, scenario, theory, baseline).map((overlay) => overlayChart(overlay, frame)),
    coefficientChart(theory, 'mse2', theme),
    coefficientChart(theory, 'bias1', theme),
    winnerChart(run, theme),
  ].filter((chart) => chart !== null)
}
