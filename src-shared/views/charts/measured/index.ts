import { defaultBaseline, scenarioLabel, scenariosWithResults } from '../../../results/selection'
import { isExperimentRun, type Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { questionCharts } from '../questions'
import { theoryCharts } from '../theory'
import { winnerChart, WINNERS } from '../theory/winners'
import { measureCharts } from './figures'
import { heatMap } from './heat-map'

/** A scenario has about twenty charts, so a report of more would pass a thousand pages. */
const MOST_CHARTED = 100

/** Those that a report charts one by one; its tables and heat map hold them all. */
export const chartedScenarios = (run: Run): number[] => scenariosWithResults(run).slice(0, MOST_CHARTED)

/** The charts that set one scenario's measurements beside theory. */
export function expansionCharts(run: Run, view: { scenario: number; baseline: string; theme: Theme }): Chart[] {
  return isExperimentRun(run) ? [...theoryCharts(run, view), ...questionCharts(run, view)] : []
}

export function inScenario(run: Run, scenario: number, chart: Chart): Chart {
  const label = scenarioLabel(run, scenario)
  return label ? { ...chart, id: `${chart.id}-${scenario}`, title: `${chart.title} (${label})` } : chart
}

/** Every chart that the summaries alone can give. */
export function runCharts(run: Run, theme: Theme): Chart[] {
  const ofScenario = (scenario: number): Chart[] =>
    [
      ...expansionCharts(run, { scenario, baseline: defaultBaseline(run), theme }),
      ...measureCharts(run, scenario, theme),
    ].filter(({ id }) => id !== WINNERS)
  // The chart of winners is of the whole sweep, so it comes once.
  const winners = isExperimentRun(run) ? winnerChart(run, theme) : null
  return [
    ...heatMap(run, theme),
    ...(winners ? [winners] : []),
    ...chartedScenarios(run).flatMap((scenario) =>
      ofScenario(scenario).map((chart) => inScenario(run, scenario, chart)),
    ),
  ]
}
