import {
  formatCount,
  formatInterval,
  formatLevel,
  formatNumber,
  formatPercent,
  formatWithError,
} from '../../base/format'
import { margin } from '../../results/evidence'
import { atBudget, infoOf, pairFor, quantityOf, scenarioName, sweptTitle } from '../../results/selection'
import type { Replay, Summary } from '../../work/experiment/results'
import { isExperimentRun, type Run } from '../../work/experiment/run'
import { errorCell, numberCell, table, type Cell, type Table } from './blocks'

type Column = [title: string, cell: (row: Summary) => Cell]

const countCell = (count: number): Cell => numberCell(count, formatCount(count))
export const budgetCell = (budget: number | null): Cell => numberCell(budget, formatNumber(budget, 6))

function intervalCell(value: number | null, se: number | null, n: number, confidence: number): Cell {
  const half = margin(se, n, confidence)
  return numberCell(value, value === null || half === null ? '–' : formatInterval(value - half, value + half))
}

/** A study made elsewhere has no cycles and no costs. */
const ifSimulated = (run: Run, ...columns: Column[]): Column[] => (isExperimentRun(run) ? columns : [])

/** One budget goes into the caption; several get a column. */
function summaryTable(run: Run, [subject, remark]: string[], rows: Summary[], columns: Column[]): Table {
  const hasSeveral = rows.some((row) => row.budget !== rows[0].budget)
  const caption = `${subject}${hasSeveral || rows.length === 0 ? '' : atBudget(run, rows[0])}, ${remark}`
  const budget: Column[] = hasSeveral ? [['Budget', (row) => budgetCell(row.budget)]] : []
  const isSweep = rows.some((row) => row.scenario !== rows[0].scenario)
  const scenario: Column[] = isSweep ? [[sweptTitle(run), (row) => scenarioName(run, row.scenario)]] : []
  const all: Column[] = [...scenario, ...budget, ['Estimator', (row) => row.estimator], ...columns]
  return table(
    caption,
    all.map(([title]) => title),
    rows.map((row) => all.map(([, cell]) => cell(row))),
  )
}

/** The few figures that most readers want. */
export function glanceTable(run: Run, rows: Summary[]): Table {
  const columns: [title: string, figure: keyof Summary, cell: Column[1]][] = [
    ['Mean', 'mean', (row) => errorCell(row.mean, row.meanSe)],
    ['Bias', 'bias', (row) => errorCell(row.bias, row.biasSe)],
    ['MSE', 'mse', (row) => errorCell(row.mse, row.mseSe)],
    ['Coverage', 'coverage', (row) => numberCell(row.coverage, formatPercent(row.coverage))],
    ['Mean cost', 'cost', (row) => numberCell(row.cost, formatNumber(row.cost))],
  ]
  const known = columns.filter(([, figure]) => rows.some((row) => row[figure] !== null))
  return summaryTable(
    run,
    ['The estimators', '± one standard error'],
    rows,
    known.map(([title, , cell]) => [title, cell]),
  )
}

export const accuracyTable = (run: Run, rows: Summary[]): Table =>
  summaryTable(run, ['Accuracy', '± one Monte Carlo standard error'], rows, [
    ['Mean', (row) => errorCell(row.mean, row.meanSe)],
    ['Bias', (row) => errorCell(row.bias, row.biasSe)],
    ['Variance', (row) => errorCell(row.variance, row.varianceSe)],
    ['MSE', (row) => errorCell(row.mse, row.mseSe)],
    ['n', (row) => countCell(row.n)],
    ['Failed', (row) => countCell(row.failed)],
    ...ifSimulated(run, ['No cycle', (row) => countCell(row.noCycle)]),
  ])

export function intervalsTable(run: Run, rows: Summary[]): Table {
  const level = formatLevel(run.confidence)
  const range = (row: Summary): string => `${formatPercent(row.coverageLow)} to ${formatPercent(row.coverageHigh)}`
  return summaryTable(
    run,
    [`The estimators' ${level} intervals`, isExperimentRun(run) ? 'and their cost' : 'taken as normal'],
    rows,
    [
      ['Coverage', (row) => numberCell(row.coverage, formatPercent(row.coverage))],
      [`Wilson ${level}`, (row) => numberCell(row.coverageLow, row.coverage === null ? '–' : range(row))],
      ['Intervals', (row) => countCell(row.intervals)],
      ['Unbounded', (row) => countCell(row.unbounded)],
      ['Mean width', (row) => errorCell(row.width, row.widthSe)],
      ...ifSimulated(
        run,
        ['Mean cost', (row) => errorCell(row.cost, row.costSe)],
        ['Cost × MSE', (row) => errorCell(row.costMse, row.costMseSe)],
      ),
    ],
  )
}

export function pairsTable(run: Run, rows: Summary[], baseline: string): Table {
  const level = formatLevel(run.confidence)
  const paired = new Map(rows.map((row) => [row, pairFor(run, row, baseline)]))
  const columns = (name: string, figure: 'mean' | 'mse'): Column[] => {
    const of = (row: Summary): [number | null, number | null] => [
      paired.get(row)![figure],
      paired.get(row)![`${figure}Se`],
    ]
    return [
      [`Difference in ${name}`, (row) => errorCell(...of(row))],
      [`${level} interval`, (row) => intervalCell(...of(row), paired.get(row)!.n, run.confidence)],
    ]
  }
  return summaryTable(
    run,
    [`Each estimator minus ${baseline}`, 'paired on the same replications'],
    rows.filter((row) => paired.get(row)),
    [...columns('mean', 'mean'), ...columns('MSE', 'mse')],
  )
}

/** One replication simulated again, beside what the run stored of it. */
export function replayTable(run: Run, { replication, estimates }: Replay, scenario: number, budget: number): Table {
  return table(
    `Replication ${replication}${atBudget(run, { scenario, budget })}`,
    ['Estimator', 'Estimate', 'As stored', `${formatLevel(run.confidence)} interval`, 'Cost'],
    estimates
      .filter((row) => row.scenario === scenario && row.budget === budget)
      .map(({ estimator, estimate, stored, low, high, cost }) => [
        estimator,
        numberCell(estimate),
        numberCell(stored),
        numberCell(low, formatInterval(low, high)),
        numberCell(cost),
      ]),
  )
}

const TRUTH_SOURCES = { exact: 'exact', given: 'as given', reference: 'from a long reference run' }

/** The true value and the model's facts, in one line. */
export function factsOf(run: Run, scenario: number): string {
  const { truth, facts = [] } = infoOf(run, scenario) ?? {}
  const value = truth ? `${formatWithError(truth.value, truth.se || null)} (${TRUTH_SOURCES[truth.source]})` : 'unknown'
  const others = facts.map(({ label, value }) => `${label}: ${typeof value === 'number' ? formatNumber(value) : value}`)
  return `${[`True ${isExperimentRun(run) ? quantityOf(run, scenario) : 'value'}: ${value}`, ...others].join('. ')}.`
}
