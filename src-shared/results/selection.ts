import { capital, formatNumber, formatParameters, formatValue } from '../base/format'
import type { EstimatorTheory } from '../questions/contract/theory'
import { pairOf, type PairedDifference, type Summary } from '../work/experiment/results'
import type { Run } from '../work/experiment/run'
import { labelOfPath } from './comparison/designs'

export const distinct = <T>(values: T[]): T[] => [...new Set(values)]

export const descriptionOf = ({ design }: Run): string | undefined => (design as { description?: string }).description

/** A sweep may have thousands of scenarios, and each is looked up many times. */
const indexes = new WeakMap<object, Map<number, unknown[]>>()

function ofScenario<Row extends { scenario: number }>(rows: Row[], scenario: number): Row[] {
  if (!indexes.has(rows)) {
    const index = new Map<number, Row[]>()
    for (const row of rows) (index.get(row.scenario) ?? index.set(row.scenario, []).get(row.scenario)!).push(row)
    indexes.set(rows, index)
  }
  return (indexes.get(rows)!.get(scenario) ?? []) as Row[]
}

export const rowsOf = (run: Run, scenario: number): Summary[] => ofScenario(run.results, scenario)

export const estimatorsOf = (run: Run): string[] => distinct(run.results.map((row) => row.estimator))

/** Those with results, ascending. A study made elsewhere has none. */
export const budgetsOf = (run: Run): number[] =>
  distinct(rowsOf(run, run.results[0]?.scenario).flatMap((row) => row.budget ?? []))

/** The rows of one scenario at one budget: by default its largest. */
export function rowsAt(run: Run, scenario: number, budget?: number | null): Summary[] {
  const rows = rowsOf(run, scenario)
  return rows.filter((row) => row.budget === (budget ?? rows.at(-1)!.budget))
}

/** A row's estimator minus `baseline`, on the same replications. */
export const pairFor = (
  run: Run,
  { scenario, budget, estimator }: Summary,
  baseline: string,
): PairedDifference | undefined => pairOf(ofScenario(run.pairs, scenario), { scenario, budget, estimator, baseline })

export const scenariosWithResults = (run: Run): number[] => distinct(run.results.map((row) => row.scenario))

export const infoOf = (run: Run, scenario: number): Run['scenarios'][number] | undefined =>
  run.scenarios.find(({ index }) => index === scenario)

/** Empty without a sweep. */
export const scenarioLabel = (run: Run, scenario: number): string =>
  formatParameters(infoOf(run, scenario)?.parameters ?? {})

/** For a sentence or an axis: the scenario's name, or its swept values alone. */
export const scenarioName = (run: Run, scenario: number): string =>
  Object.values(infoOf(run, scenario)?.parameters ?? {})
    .map((value) => (typeof value === 'number' ? formatNumber(value, 6) : formatValue(value)))
    .join(', ')

/** What `scenarioName` gives, as "arrival rate". */
export const sweptName = (run: Run): string =>
  Object.keys(run.scenarios[0]?.parameters ?? {})
    .map((path) => (path === 'name' ? 'scenario' : labelOfPath(path, run.design)))
    .join(', ')

/** A symbol such as w keeps its case. */
export const sweptTitle = (run: Run): string => (/^.\b/.test(sweptName(run)) ? sweptName(run) : capital(sweptName(run)))

export const theoryOf = (run: Run, scenario: number, estimator: string): EstimatorTheory | undefined =>
  infoOf(run, scenario)?.theory?.estimators.find((row) => row.estimator === estimator)

/** How many runs each replication averages. */
export const processorsOf = (run: Run, scenario: number): number =>
  Number(infoOf(run, scenario)?.parameters.processors ?? (run.design as { processors?: number }).processors ?? 1)

export const quantityOf = (run: Run, scenario: number): string => infoOf(run, scenario)?.quantity || 'estimand'

/** A plural noun, to follow a number: the clock "time" counts the design's time unit. */
export const costUnitOf = (run: Run, scenario: number): string =>
  (infoOf(run, scenario)?.costUnit ?? '')
    .replace(/^time(?! units)/, 'time units')
    .replace('time units', () => (run.design as { timeUnit?: string }).timeUnit ?? 'time units')

/** As "500 customers". */
export function budgetText(run: Run, scenario: number, budget: number): string {
  const unit = costUnitOf(run, scenario)
  return `${formatNumber(budget, 6)} ${budget === 1 ? unit.replace(/s\b/g, '') : unit}`
}

/** As " at a budget of 500 customers"; empty for a study made elsewhere. */
export const atBudget = (run: Run, { scenario, budget }: Pick<Summary, 'scenario' | 'budget'>): string =>
  budget === null ? '' : ` at a budget of ${budgetText(run, scenario, budget)}`

/** The estimator that differences are taken from, unless the user picks another. */
export const defaultBaseline = (run: Run): string => rowsOf(run, run.results[0]?.scenario)[0]?.estimator ?? ''
