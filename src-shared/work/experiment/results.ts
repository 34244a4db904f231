import type { Fact } from '../../models/model'
import type { Truth } from '../../questions/contract/question'
import type { Theory } from '../../questions/contract/theory'

/** All that is worked out for a scenario before its replications start. */
export interface ScenarioInfo {
  index: number
  parameters: Record<string, unknown>
  quantity: string
  costUnit: string
  facts: Fact[]
  warnings: string[]
  truth: Truth | null
  theory: Theory | null
}

/** One estimator at one budget, judged over the replications. Each `…Se` is a Monte Carlo standard error. */
export interface Summary {
  /** The index of the scenario. */
  scenario: number
  /** Null for a study made elsewhere. */
  budget: number | null
  estimator: string
  /** Replications that gave an estimate. */
  n: number
  failed: number
  /** Replications in which no cycle finished within the budget. */
  noCycle: number
  truth: number | null
  mean: number | null
  meanSe: number | null
  bias: number | null
  /** Includes the error of a reference truth, as `mseSe` does. */
  biasSe: number | null
  variance: number | null
  varianceSe: number | null
  mse: number | null
  mseSe: number | null
  /** Replications that gave an interval; coverage is a share of these. */
  intervals: number
  /** Intervals with an infinite end, which the mean width leaves out. */
  unbounded: number
  coverage: number | null
  coverageSe: number | null
  /** Wilson's interval for the coverage. */
  coverageLow: number | null
  coverageHigh: number | null
  width: number | null
  widthSe: number | null
  cost: number | null
  costSe: number | null
  overshoot: number | null
  costMse: number | null
  costMseSe: number | null
}

/** `estimator` minus `baseline` on the same paths. A run holds each pair once; `pairOf` turns one round. */
export interface PairedDifference {
  scenario: number
  budget: number | null
  estimator: string
  baseline: string
  n: number
  mean: number | null
  meanSe: number | null
  mse: number | null
  mseSe: number | null
}

/** The first replications of one estimator at one budget, in order, for plots. What is missing is NaN. */
export interface KeptEstimates {
  estimator: string
  values: Float64Array
  ses: Float64Array
  lows: Float64Array
  highs: Float64Array
}

export function pairOf(
  pairs: PairedDifference[],
  wanted: Pick<PairedDifference, 'scenario' | 'budget' | 'estimator' | 'baseline'>,
): PairedDifference | undefined {
  const negate = (value: number | null): number | null => (value === null ? null : -value)
  for (const pair of pairs) {
    if (pair.scenario !== wanted.scenario || pair.budget !== wanted.budget) continue
    if (pair.estimator === wanted.estimator && pair.baseline === wanted.baseline) return pair
    if (pair.estimator === wanted.baseline && pair.baseline === wanted.estimator) {
      return {
        ...pair,
        estimator: pair.baseline,
        baseline: pair.estimator,
        mean: negate(pair.mean),
        mse: negate(pair.mse),
      }
    }
  }
}

/** One replication, simulated again. */
export interface Replay {
  id: number
  replication: number
  estimates: {
    scenario: number
    budget: number
    estimator: string
    estimate: number | null
    se: number | null
    low: number | null
    high: number | null
    cost: number | null
    /** What the run stored, or null if it failed or lies past the kept replications. */
    stored: number | null
  }[]
}
