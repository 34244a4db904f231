import { CycleSums } from './cycles'
import type { Estimate } from './estimate'
import { residualSums, setSkewed } from './skewed-interval'

export const BATCHES = 20

/** Consecutive stretches of a path: each has a total reward and a total weight. Plain observations weigh 1. */
export interface Stretches {
  rewards: Float64Array
  weights: Float64Array
}

/** Of rewards or weights. `sum` sees too many kinds of array to be quick over millions of them. */
export function total(values: Float64Array, from = 0, to = values.length): number {
  let sum = 0
  for (let i = from; i < to; i++) sum += values[i]
  return sum
}

const batches = {
  rewards: new Float64Array(BATCHES),
  denominators: new Float64Array(BATCHES),
  costs: new Float64Array(BATCHES),
}
const sums = new CycleSums()

/** The mean of stretches `from` up to `to`, with an interval that takes up to BATCHES batches of them as independent. */
export function batchMeans(
  { rewards, weights }: Stretches,
  from: number,
  to: number,
  critical: (degrees: number) => number,
  into: Estimate,
  skewed = false,
): void {
  const count = Math.min(BATCHES, to - from)
  const startOf = (batch: number): number => from + Math.ceil((batch * (to - from)) / count)
  for (let batch = 0; batch < count; batch++) {
    batches.rewards[batch] = total(rewards, startOf(batch), startOf(batch + 1))
    batches.denominators[batch] = total(weights, startOf(batch), startOf(batch + 1))
  }
  sums.measure(batches, 0, count)
  if (!skewed) return into.set(sums.ratio, sums.se, critical(count - 1))
  const residuals = residualSums({ rewards: batches.rewards, weights: batches.denominators }, 0, count, sums.ratio)
  setSkewed(into, sums.ratio, sums.se, residuals, critical)
}

/**
 * How many of the first `count` stretches MSER deletes (White 1997): the d in the first half for which the rest has
 * the least Σ weight × (value − mean)² / (Σ weight)². Ties go to the smaller d.
 */
export function mserCut({ rewards, weights }: Stretches, count: number): number {
  let weight = 0
  let mean = 0
  let squares = 0
  let least = Infinity
  let cut = 0
  for (let d = count - 1; d >= 0; d--) {
    if (weights[d] > 0) {
      const value = rewards[d] / weights[d]
      const gap = value - mean
      weight += weights[d]
      mean += gap * (weights[d] / weight)
      squares += weights[d] * gap * (value - mean)
    }
    if (d < count / 2 && squares / (weight * weight) <= least) {
      least = squares / (weight * weight)
      cut = d
    }
  }
  return cut
}
