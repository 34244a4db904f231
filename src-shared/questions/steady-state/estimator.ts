import type { Stretches } from '../../math/statistics/batch-means'
import { deltaSe, type Cycles, type CycleSums } from '../../math/statistics/cycles'
import type { Estimate } from '../../math/statistics/estimate'
import { setSkewed, type ResidualSums } from '../../math/statistics/skewed-interval'
import type { EstimatorInfo } from '../contract/question'

/** The cycles that finished within a budget. */
export interface FinishedCycles {
  sums: CycleSums
  /** The budget that was there for cycles; for a fixed number of cycles, their total cost. */
  cycleBudget: number
  /** The answer when no cycle finished: 0, the time average, or NaN for none. */
  fallback: number
  /** Two-sided critical values: Student's by degrees of freedom, and the normal one. */
  critical(degrees: number): number
  z: number
  /** There if intervals are to be skewed: the residuals of these cycles, with the cut one if `extra` is 1. */
  residuals?(extra: 0 | 1): ResidualSums
}

/** One run, as seen at one budget. Its later parts are filled only if some estimator `needs` them. */
export interface Observation extends FinishedCycles {
  budget: number
  integerClock: boolean
  /** Whether there are too few cycles, or none, for the time average's interval. */
  batched: boolean
  /** All that was observed within the budget, over its weight; 0 if nothing was. */
  timeAverage: number
  cycles: Cycles
  /** The index in `cycles` of the one that the budget cut short; the finished ones come just before it. */
  cutCycle: number
  /** The cost of any delay before the first cycle. */
  delay: number
  /** ∫ s X(s) ds, with s the age in the cycle: over the finished cycles, and over what was seen of the cut one. */
  ageReward: number
  cutAgeReward: number
  /** Groups of five observations, of which `groupCount` lie within the budget. */
  groups: Stretches
  groupCount: number
  /** BATCHES stretches of equal cost, from the end of the fixed warm-up to the budget. */
  warmBatches: Stretches
  /** The whole budget, in `sliceCount` stretches of equal cost. */
  slices: Stretches
  sliceCount: number
}

export type Need = 'cycles' | 'shifts' | 'cut-cycle' | 'expansion' | 'groups' | 'warm-batches' | 'slices'

export interface SteadyStateEstimator<Seen = Observation> extends EstimatorInfo {
  /** `cut-cycle` runs on until that cycle ends. `expansion` asks for cost = denominator and no delay. */
  needs: Need[]
  estimate(run: Seen, into: Estimate): void
}

/** Sets a value, with the interval that the finished cycles give it, and the cut one too if `extra` is 1. */
export function setFromCycles(run: FinishedCycles, value: number, se: number, into: Estimate, extra: 0 | 1 = 0): void {
  if (run.residuals) setSkewed(into, value, se, run.residuals(extra), run.critical)
  else into.set(value, se, run.critical(run.sums.count + extra - 1))
}

/** The ratio r plus `correction`, with r's interval; r alone for one cycle, and the fallback for none. */
export function correctedRatio(run: FinishedCycles, correction: number, into: Estimate): void {
  const { sums, fallback } = run
  if (sums.count > 1) setFromCycles(run, sums.ratio + correction, sums.se, into)
  else into.set(sums.count === 1 ? sums.ratio : fallback, NaN, NaN)
}

/** The ratio over the finished cycles and the cut one, with its interval and cost. It updates the sums in O(1). */
export function extendedRatio(run: Observation, into: Estimate): void {
  const { sums, cycles, cutCycle, delay } = run
  const y = cycles.rewards[cutCycle]
  const d = cycles.denominators[cutCycle]
  into.cost = delay + sums.cost + cycles.costs[cutCycle]
  if (sums.denominator === 0) return into.set(y / d, NaN, NaN)
  const denominator = sums.denominator + d
  const move = (y - sums.ratio * d) / denominator
  const ratio = sums.ratio + move
  const squaredDenominators = sums.dd + sums.denominator * sums.meanDenominator
  const zz = sums.zz - 2 * move * sums.zd + move * move * squaredDenominators + (y - ratio * d) ** 2
  setFromCycles(run, ratio, deltaSe(zz, sums.count + 1, denominator), into, 1)
}

/** ∫ s ds over a cycle of this length: 1 + … + τ on an integer clock. */
export const totalAge = (length: number, integerClock: boolean): number => (length * (length + +integerClock)) / 2

/** Glynn's correction to the time average a: t⁻² Σ ∫ s (X(s) − a) ds over the finished cycles. */
export function glynnCorrection({ sums, ageReward, timeAverage, budget, integerClock }: Observation): number {
  if (sums.count === 0) return 0
  const ages = sums.dd / 2 + sums.count * totalAge(sums.meanDenominator, integerClock)
  return (ageReward - timeAverage * ages) / budget ** 2
}
