import { parseExperiment, scenariosOf } from '../experiment/check'
import type { Experiment } from '../experiment/experiment'
import type { Summary } from '../experiment/results'
import { ENGINE_VERSION, isExperimentRun, type Run } from '../experiment/run'
import { errorCell, numberCell, paragraph, table, type Block, type Cell } from './blocks'
import { publications, type Publication, type PublishedFigure } from './published'
import { rowsOf } from './selection'
import { budgetCell } from './tables'

/** These leave the law of each estimate as it is. */
const INCIDENTAL = new Set('name description estimators budgets replications seed generator confidence'.split(' '))

const essence = (design: Experiment): string =>
  JSON.stringify(design, (key, value) => (INCIDENTAL.has(key) ? undefined : value))

const MEASURES: Record<Publication['measure'], [name: string, of: (row: Summary) => [number | null, number | null]]> = {
  mean: ['Mean', (row) => [row.mean, row.meanSe]],
  mse: ['MSE', (row) => [row.mse, row.mseSe]],
  costRelativeVariance: [
    'Cost × relative variance',
    ({ cost, variance, varianceSe, truth }) =>
      cost && variance && varianceSe && truth
        ? [(cost * variance) / truth ** 2, (cost * varianceSe) / truth ** 2]
        : [null, null],
  ],
}

function line(figure: PublishedFigure, ours: number | null, se: number | null): Cell[] {
  const gap = ours === null || !se ? null : (ours - (figure.corrected ?? figure.value)) / Math.hypot(se, figure.se ?? 0)
  const printed = figure.corrected
    ? numberCell(figure.value, `${figure.value} (recomputed: ${figure.corrected})`)
    : errorCell(figure.value, figure.se ?? null)
  return [
    budgetCell(figure.budget),
    figure.estimator,
    printed,
    errorCell(ours, se),
    numberCell(gap, gap?.toFixed(1).replace('-0.0', '0.0')),
  ]
}

/** Returns, for a scenario, the published figures that its design and budgets share, beside the run's own. */
export function besidePublished(run: Run): (scenario: number) => Block[] {
  // Another engine's design need not parse.
  if (!isExperimentRun(run) || run.engineVersion !== ENGINE_VERSION) return () => []
  const scenarios = scenariosOf(run.design)
  const candidates = publications
    .filter(({ design }) => (design as Experiment).question === run.design.question)
    .map((publication) => ({ ...publication, essence: essence(parseExperiment(publication.design)) }))
  return (scenario) => {
    const match = candidates.find((candidate) => candidate.essence === essence(scenarios[scenario].experiment))
    if (!match) return []
    const [name, measure] = MEASURES[match.measure]
    const rows = rowsOf(run, scenario).flatMap((row) => {
      const figure = match.figures.find(({ estimator, budget }) => estimator === row.estimator && budget === row.budget)
      return figure ? [line(figure, ...measure(row))] : []
    })
    if (rows.length === 0) return []
    const columns = ['Budget', 'Estimator', 'Published', 'This run', 'Gap, in standard errors']
    return [table(`${name}, beside ${match.source}`, columns, rows), ...(match.note ? [paragraph(match.note)] : [])]
  }
}
