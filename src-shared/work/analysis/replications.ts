/** What several replications say when each is taken as one independent value. */
import { formatNumber } from '../../base/format'
import type { Stretches } from '../../math/statistics/batch-means'
import { momentsOf, standardError } from '../../math/statistics/moments'
import { studentCritical } from '../../math/statistics/quantiles'
import { residualSums, setSkewed } from '../../math/statistics/skewed-interval'
import { sum } from '../../math/statistics/sum'
import type { Answer, Digest } from './analysis'
import { answerOf } from './answer'
import { strandsPast } from './digest'
import { ratioSums } from './stretches'

/** Fewer give an interval with too few degrees of freedom to be of use, unless they disagree. */
export const LEAST_REPLICATIONS = 5
const BATCHES_WITHIN = 8
const LEAST_RATIO = 3
const LEAST_Z = 2.5

/** The ratio of independent totals, with the skewed interval. */
export function acrossAnswer(estimator: string, totals: Stretches, confidence: number): Answer {
  const { ratio, se, count } = ratioSums(totals)
  const residuals = residualSums(totals, 0, count, ratio)
  return answerOf(estimator, (into) => setSkewed(into, ratio, se, residuals, studentCritical(confidence)))
}

/** The slow wandering of a short run can look like a trend. A real one moves the later half of all replications alike. */
export function shiftTogether(digest: Digest, from: number): boolean {
  const shifts = Float64Array.from(strandsPast(digest, from), ({ rewards, weights }) => {
    const middle = (from + weights.findLastIndex((weight) => weight > 0) + 1) >> 1
    const meanOf = (first: number, last?: number): number =>
      sum(rewards.slice(first, last)) / sum(weights.slice(first, last))
    return meanOf(middle) - meanOf(from, middle)
  })
  const moments = momentsOf(shifts)
  return Math.abs(moments.mean) > LEAST_Z * standardError(moments)
}

/** Paulson's normal score of an F ratio. */
function scoreOf(ratio: number, between: number, within: number): number {
  const [a, b, root] = [2 / (9 * between), 2 / (9 * within), Math.cbrt(ratio)]
  return ((1 - b) * root - (1 - a)) / Math.sqrt(a + b * root * root)
}

/**
 * An analysis of variance on eight batches of each replication, past its first `from` blocks. The replications disagree
 * if their means vary clearly more, and at least three times more, than the batches within them explain.
 */
export function disagreementWarnings(digest: Digest, from: number): string[] {
  const means: { mean: number; weight: number }[] = []
  let [within, degrees] = [0, 0]
  for (const strand of strandsPast(digest, from)) {
    const end = strand.weights.findLastIndex((weight) => weight > 0) + 1
    const [rewards, weights] = [strand.rewards.slice(from, end), strand.weights.slice(from, end)]
    const weight = sum(weights)
    const mean = sum(rewards) / weight
    const batches = Math.min(BATCHES_WITHIN, weights.length)
    for (let batch = 0; batch < batches; batch++) {
      const [first, last] = [batch, batch + 1].map((edge) => Math.floor((edge * weights.length) / batches))
      const batchWeight = sum(weights.slice(first, last))
      within += (sum(rewards.slice(first, last)) - mean * batchWeight) ** 2 / batchWeight
    }
    degrees += batches - 1
    means.push({ mean, weight })
  }
  // With under four batches each, the replications show too little of their own variation.
  if (means.length < 2 || degrees < 3 * means.length) return []
  const overall = sum(means.map(({ mean, weight }) => mean * weight)) / sum(means.map(({ weight }) => weight))
  const between = sum(means.map(({ mean, weight }) => weight * (mean - overall) ** 2))
  const ratio = Math.min(Number.MAX_VALUE, between / (means.length - 1) / (within / degrees))
  const sorted = means.map(({ mean }) => mean).sort((a, b) => a - b)
  const [least, most] = [sorted[0], sorted.at(-1)!]
  const isRounding = most - least <= 1e-12 * Math.abs(overall)
  if (isRounding || !(ratio > LEAST_RATIO && scoreOf(ratio, means.length - 1, degrees) > LEAST_Z)) return []
  return [
    `The replications disagree: their means run from ${formatNumber(least, 3)} to ${formatNumber(most, 3)}, further apart than the variation within them explains, so the interval is taken across them. They may be stuck in different states, or be scenarios that should be grouped apart; otherwise run each for longer.`,
  ]
}
