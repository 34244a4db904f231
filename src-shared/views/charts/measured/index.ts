import type { Focus } from '../../../results/focus'
import { rowsOf, scenarioLabel, scenariosWithResults } from '../../../results/selection'
import { isExperimentRun, type Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { questionCharts } from '../questions'
import { curvesOf, measureChart } from './figures'
import { heatMap } from './heat-map'
import { measures } from './measures'
import { winnerChart } from './winners'

/** A scenario has about twenty charts, so a report of more would pass a thousand pages. */
const MOST_CHARTED = 100

/** Those that a full report charts one by one; its tables and heat map hold them all. */
export const chartedScenarios = (run: Run): number[] => scenariosWithResults(run).slice(0, MOST_CHARTED)

export function inScenario(run: Run, scenario: number, chart: Chart): Chart {
  const label = scenarioLabel(run, scenario)
  return label ? { ...chart, id: `${chart.id}-${scenario}`, title: `${chart.title} (${label})` } : chart
}

/** Each figure of one scenario as it was measured, unscaled, and the charts of its question. */
export function scenarioCharts(run: Run, scenario: number, shown: string[], theme: Theme): Chart[] {
  const { mean, ...judged } = measures
  const drawn = rowsOf(run, scenario)[0]?.truth === null ? [mean, judged.variance] : Object.values(judged)
  return [
    ...drawn.flatMap((measure) => measureChart(measure, curvesOf(run, scenario, shown, theme), run, scenario, theme)),
    ...(isExperimentRun(run) ? questionCharts(run, { scenario, shown, theme }) : []),
  ]
}

/** None without a sweep. */
export function sweepCharts(run: Run, focus: Focus, theme: Theme): Chart[] {
  const winners = isExperimentRun(run) ? winnerChart(run, focus.judged, theme) : null
  return [...heatMap(run, focus, theme), ...(winners ? [winners] : [])]
}
