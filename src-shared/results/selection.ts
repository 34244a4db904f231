import { formatNumber, formatParameters } from '../base/format'
import { pairOf, type PairedDifference, type Summary } from '../work/experiment/results'
import type { Run } from '../work/experiment/run'

export const distinct = <T>(values: T[]): T[] => [...new Set(values)]

export const descriptionOf = ({ design }: Run): string | undefined => (design as { description?: string }).description

export const rowsOf = (run: Run, scenario: number): Summary[] => run.results.filter((row) => row.scenario === scenario)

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
): PairedDifference | undefined => pairOf(run.pairs, { scenario, budget, estimator, baseline })

export const scenariosWithResults = (run: Run): number[] => distinct(run.results.map((row) => row.scenario))

export const infoOf = (run: Run, scenario: number): Run['scenarios'][number] | undefined =>
  run.scenarios.find(({ index }) => index === scenario)

/** Empty without a sweep. */
export const scenarioLabel = (run: Run, scenario: number): string =>
  formatParameters(infoOf(run, scenario)?.parameters ?? {})

export const quantityOf = (run: Run, scenario: number): string => infoOf(run, scenario)?.quantity || 'estimand'

/** A plural noun, to follow a number: the clock "time" counts the design's time unit. */
export const costUnitOf = (run: Run, scenario: number): string =>
  (infoOf(run, scenario)?.costUnit ?? '')
    .replace(/^time(?! units)/, 'time units')
    .replace('time units', () => (run.design as { timeUnit?: string }).timeUnit ?? 'time units')

/** As " at a budget of 500 customers"; empty for a study made elsewhere. */
export const atBudget = (run: Run, { scenario, budget }: Pick<Summary, 'scenario' | 'budget'>): string =>
  budget === null ? '' : ` at a budget of ${formatNumber(budget, 6)} ${costUnitOf(run, scenario)}`

/** The estimator that differences are taken from, unless the user picks another. */
export const defaultBaseline = (run: Run): string => rowsOf(run, run.results[0]?.scenario)[0]?.estimator ?? ''
