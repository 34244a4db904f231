import { formatParameters } from '../../base/format'
import type { Experiment } from '../../questions/contract/experiment'
import { publications, type Publication, type PublishedFigure } from '../../results/published'
import { only } from '../../results/focus'
import { estimatorsOf, rowsOf } from '../../results/selection'
import { parseExperiment, scenariosOf } from '../../work/experiment/check'
import type { Summary } from '../../work/experiment/results'
import { ENGINE_VERSION, isExperimentRun, type Run } from '../../work/experiment/run'
import { errorCell, numberCell, paragraph, table, type Block, type Cell } from './blocks'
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

let byEssence: Map<string, Publication> | undefined

function publicationOf(scenario: Experiment): Publication | undefined {
  byEssence ??= new Map(publications.map((entry) => [essence(parseExperiment(entry.design)), entry]))
  return byEssence.get(essence(scenario))
}

const columnsOf = ({ isFormula, figures }: Publication): string[] => [
  'Budget',
  'Estimator',
  isFormula ? "The paper's formula" : 'Published',
  ...(figures[0].exact === undefined ? [] : ["Tare's formula"]),
]

const cellsOf = ({ budget, estimator, value, se, exact }: PublishedFigure): Cell[] => [
  budgetCell(budget),
  estimator,
  errorCell(value, se ?? null),
  ...(exact === undefined ? [] : [numberCell(exact)]),
]

function measuredCells(figure: PublishedFigure, ours: number | null, se: number | null): Cell[] {
  const gap = ours === null || !se ? null : (ours - (figure.exact ?? figure.value)) / Math.hypot(se, figure.se ?? 0)
  return [errorCell(ours, se), numberCell(gap, gap?.toFixed(1).replace('-0.0', '0.0').replace('-', '−'))]
}

/** Returns, for a scenario, the published figures that its design and budgets share, beside the run's own. */
export function besidePublished(run: Run, estimators = estimatorsOf(run)): (scenario: number) => Block[] {
  // Another engine's design need not parse.
  if (!isExperimentRun(run) || run.engineVersion !== ENGINE_VERSION) return () => []
  const scenarios = scenariosOf(run.design)
  return (scenario) => {
    const match = publicationOf(scenarios[scenario].experiment)
    if (!match) return []
    const [name, measure] = MEASURES[match.measure]
    const rows = only(rowsOf(run, scenario), estimators).flatMap((row) => {
      const figure = match.figures.find(({ estimator, budget }) => estimator === row.estimator && budget === row.budget)
      return figure ? [[...cellsOf(figure), ...measuredCells(figure, ...measure(row))]] : []
    })
    if (rows.length === 0) return []
    const columns = [...columnsOf(match), 'This run', 'Gap, in standard errors']
    return [table(`${name}, beside ${match.source}`, columns, rows), ...(match.note ? [paragraph(match.note)] : [])]
  }
}

/** What is published for each scenario of a design that has not been run. */
export function publishedFor(design: unknown): Block[] {
  const notes = new Set<string>()
  const tables = scenariosOf(parseExperiment(design)).flatMap(({ experiment, parameters }) => {
    const match = publicationOf(experiment)
    if (!match) return []
    if (match.note) notes.add(match.note)
    const caption = [`${MEASURES[match.measure][0]} in ${match.source}`, formatParameters(parameters)]
    return table(caption.filter(Boolean).join(', at '), columnsOf(match), match.figures.map(cellsOf))
  })
  return [...tables, ...[...notes].map(paragraph)]
}
