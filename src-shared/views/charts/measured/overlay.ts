import { distinct, rowsOf, scenarioLabel, scenariosWithResults } from '../../../results/selection'
import type { Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { inScenario } from '.'
import { curvesOf, measureChart } from './figures'
import { measures, type Measure } from './measures'

const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [14, 6]]

const scaled = (figure: 'bias' | 'mse', name: string, reading: string): Measure => ({
  id: `scaled-${figure}`,
  title: `Budget × ${name}`,
  reading,
  axisName: () => `Budget × ${name}`,
  of: ({ budget, [figure]: value, [`${figure}Se` as const]: se }) =>
    budget === null || value === null ? [null, null] : [budget * value, se && budget * se],
})

const OVERLAID: Measure[] = [
  measures.mean,
  measures.mse,
  scaled('bias', 'bias', 'It levels off at the 1/t coefficient of the bias expansion.'),
  scaled('mse', 'MSE', 'It levels off at σ², the leading coefficient of the MSE expansion.'),
  measures.coverage,
  measures.efficiency,
]

/** More curves than about this many hide one another. */
const CURVES = 6

/** The runs' estimators, in groups small enough for one chart. */
export function estimatorGroups(runs: Run[]): string[][] {
  const all = distinct(runs.flatMap(({ results }) => results.map((row) => row.estimator)))
  const size = Math.ceil(CURVES / runs.length)
  return Array.from({ length: Math.ceil(all.length / size) }, (_, group) => all.slice(group * size, (group + 1) * size))
}

/** The runs on shared axes. `scenario` is one of the first run's; each other run shows its like, or else its first. */
export function overlayCharts(runs: Run[], view: { scenario: number; estimators: string[]; theme: Theme }): Chart[] {
  const judged = runs.filter((run) => run.results.length > 0)
  const [first] = judged
  if (!first || rowsOf(first, view.scenario).length === 0) return []
  const wanted = scenarioLabel(first, view.scenario)
  const curves = judged.flatMap((run, order) => {
    const scenarios = scenariosWithResults(run)
    const scenario = scenarios.find((index) => scenarioLabel(run, index) === wanted) ?? scenarios[0]
    const label = scenarioLabel(run, scenario)
    const source = `run ${run.id}${label && label !== wanted ? ` (${label})` : ''}`
    return curvesOf(run, scenario, view.estimators, view.theme).map(({ name, rows, color }) => ({
      rows,
      color,
      name: `${name}, ${source}`,
      dashes: DASHES[order % DASHES.length],
    }))
  })
  return OVERLAID.flatMap((measure) => measureChart(measure, curves, first, view.scenario, view.theme)).map((chart) =>
    inScenario(first, view.scenario, chart),
  )
}
