import { absorbMoments, momentsOf, noMoments, type Moments } from '../../math/statistics/moments'

/** One estimator at one budget, over some replications. What is missing is NaN. */
export interface Outcomes {
  values: Float64Array
  lows: Float64Array
  highs: Float64Array
  costs: Float64Array
  /** 1 where no cycle finished. */
  empties: Float64Array
}

/** The order of these two lists is part of the stored format. */
export const ESTIMATOR_SERIES = ['value', 'width', 'bounded', 'covered', 'cost', 'empty'] as const
export const PAIR_SERIES = ['difference', 'squaredErrorDifference'] as const

/**
 * All that the summaries need of some replications, whatever their number. For each budget in turn: the moments of
 * ESTIMATOR_SERIES for each estimator, then of PAIR_SERIES for each estimator against each earlier one.
 */
export type Tally = Moments[]

/** The tally of one budget. With no truth, pass NaN. */
export function tallyOf(estimators: Outcomes[], truth: number): Tally {
  const count = estimators[0].values.length
  const [first, second, third] = [0, 0, 0].map(() => new Float64Array(count))
  const tally: Tally = []
  for (const { values, lows, highs, costs, empties } of estimators) {
    for (let i = 0; i < count; i++) {
      const width = highs[i] - lows[i]
      const isMissing = width !== width
      first[i] = width < Infinity ? width : NaN
      second[i] = isMissing ? NaN : +(width < Infinity)
      third[i] = isMissing || truth !== truth ? NaN : +(lows[i] <= truth && truth <= highs[i])
    }
    tally.push(...[values, first, second, third, costs, empties].map(momentsOf))
  }
  for (const [index, { values }] of estimators.entries()) {
    for (const { values: baseline } of estimators.slice(0, index)) {
      for (let i = 0; i < count; i++) {
        first[i] = values[i] - baseline[i]
        second[i] = first[i] * (values[i] - truth + (baseline[i] - truth))
      }
      tally.push(momentsOf(first), momentsOf(second))
    }
  }
  return tally
}

export function packTally(tally: Tally): Float64Array {
  const packed = new Float64Array(5 * tally.length)
  tally.forEach(({ n, mean, m2, m3, m4 }, i) => packed.set([n, mean, m2, m3, m4], 5 * i))
  return packed
}

/** Adds a packed tally to `tally`, which it changes, or else to an empty one. It makes no garbage for each series. */
export function absorbTally(tally: Tally | null, packed: Float64Array): Tally {
  const sums = tally ?? Array.from({ length: packed.length / 5 }, noMoments)
  const part = noMoments()
  for (let series = 0, at = 0; series < sums.length; series++) {
    part.n = packed[at++]
    part.mean = packed[at++]
    part.m2 = packed[at++]
    part.m3 = packed[at++]
    part.m4 = packed[at++]
    absorbMoments(sums[series], part)
  }
  return sums
}

export const unpackTally = (packed: Float64Array): Tally => absorbTally(null, packed)
