/** Checks of what the intervals assume. Each test is set at about four standard errors, so false alarms are rare. */
import { formatCount, formatNumber, formatPercent } from '../../base/format'
import { BATCHES, type Stretches } from '../../math/statistics/batch-means'
import { dot, sum } from '../../math/statistics/sum'
import type { Answer, Replication } from './analysis'
import { autocorrelation, regroup, residualsOf } from './stretches'

const ALARM = 4
const FEW_CYCLES = 100
const FEW_OBSERVATIONS = 200

/**
 * The lag-1 correlation of cycles' residuals, if it is both clear and large enough to matter. Residuals are heavy-
 * tailed, so one chance pair of long cycles must not decide: their signs have to be correlated too.
 */
export function cycleCorrelation(residuals: Float64Array): number | null {
  const share = sum(residuals.map((residual) => +(residual > 0))) / residuals.length
  const ofSigns = autocorrelation(
    residuals.map((residual) => +(residual > 0) - share),
    1,
  )
  const ofValues = autocorrelation(residuals, 1)
  const isClear = Math.abs(ofSigns) > ALARM / Math.sqrt(residuals.length)
  const strongest = Math.abs(ofValues) > Math.abs(ofSigns) ? ofValues : ofSigns
  return isClear && Math.abs(strongest) > 0.05 ? strongest : null
}

/** The largest residual, and its share of the sum of squares. */
function largestOf(residuals: Float64Array): { place: number; share: number } {
  let [place, squares] = [0, 0]
  for (let i = 0; i < residuals.length; i++) {
    squares += residuals[i] ** 2
    if (Math.abs(residuals[i]) > Math.abs(residuals[place])) place = i
  }
  return { place, share: residuals[place] ** 2 / squares }
}

export function cycleWarnings(residuals: Float64Array): string[] {
  const warnings: string[] = []
  const count = residuals.length
  if (count < FEW_CYCLES)
    warnings.push(
      `Few cycles: with ${count}, fewer than ${FEW_CYCLES}, an interval from them covers less often than it claims. Run for longer.`,
    )
  const { place, share } = largestOf(residuals)
  if (count > 3 && share > 0.5)
    warnings.push(
      `One cycle dominates: cycle ${place + 1} makes ${formatPercent(share, 0)} of the variance, so the interval is itself uncertain. Run for longer.`,
    )
  return warnings
}

function batchResiduals(kept: Stretches, wanted: number): Float64Array {
  return residualsOf(regroup(kept, sum(kept.weights) / Math.min(wanted, kept.weights.length)))
}

/** Student's test of the slope through the batch means. */
export function trendWarnings(kept: Stretches): string[] {
  const residuals = batchResiduals(kept, BATCHES)
  const count = residuals.length
  const places = residuals.map((_, i) => i - (count - 1) / 2)
  const r = dot(places, residuals) / Math.sqrt(dot(places, places) * dot(residuals, residuals))
  const isClear = count >= BATCHES / 2 && r * r * (count - 2) > ALARM ** 2 * (1 - r * r)
  if (!isClear) return []
  return [
    `There is a trend: the values keep ${r > 0 ? 'rising' : 'falling'} after the warm-up, so there may be no steady state, and then no estimate here means anything. Check that the system is stable, or run for longer.`,
  ]
}

/** Whether the batches are long enough to pass for independent, judged on batches a quarter of their length. */
export function batchWarnings(kept: Stretches, observations: number): string[] {
  if (observations < FEW_OBSERVATIONS)
    return [
      `Few observations: ${observations} cannot show how far the correlation reaches, so the interval may be too narrow.`,
    ]
  const { place, share } = largestOf(batchResiduals(kept, BATCHES))
  if (share > 0.8)
    return [
      `One batch dominates: batch ${place + 1} of ${BATCHES} makes ${formatPercent(share, 0)} of the variance, so the interval is itself uncertain. Look for a wild value, or run for longer.`,
    ]
  const correlation = autocorrelation(batchResiduals(kept, 4 * BATCHES), 1)
  if (correlation < ALARM / Math.sqrt(4 * BATCHES)) return []
  return [
    `The batches are short for this process (quarter batches have correlation ${formatNumber(correlation, 2)}), so the interval may be too narrow. Run for longer.`,
  ]
}

export function flatWarnings({ estimate, se }: Answer): string[] {
  if (se === null || se > 1e-13 * Math.abs(estimate!)) return []
  return [
    'The values used are constant, repeat exactly, or vary only in their last digits (then subtract their offset), so the interval has no width. It says nothing of events too rare to have occurred.',
  ]
}

/** A long tie at the end looks like a calm steady state to MSER, which then deletes the data that vary. */
export function tailWarnings({ rewards, weights }: Stretches): string[] {
  let [tied, longestBefore] = [1, 0]
  for (let i = 1; i < weights.length; i++) {
    if (rewards[i] * weights[i - 1] === rewards[i - 1] * weights[i]) tied++
    else [tied, longestBefore] = [1, Math.max(longestBefore, tied)]
  }
  if (longestBefore === 0 || tied < Math.max(20, weights.length / 20, 5 * longestBefore)) return []
  return [
    `The last ${formatCount(tied)} values are equal, which narrows the interval and draws the cut towards them. If the log went on after the run, leave them out; if changes are rare, run for longer.`,
  ]
}

/** Replications that were run from one seed add nothing, yet narrow the interval. */
export function twinWarnings(replications: Replication[]): string[] {
  if (replications.length < 2) return []
  const varied = replications.filter(
    ({ rewards }) => new Set(rewards.subarray(0, 1000)).size > 2 && rewards.length >= 50,
  )
  const prints = varied.map(({ rewards }) => rewards.reduce((print, reward, i) => print + reward * Math.sqrt(i + 1), 0))
  const copies = prints.length - new Set(prints).size
  if (copies === 0) return []
  return [`Replications that repeat another exactly: ${copies}. The interval is too narrow; give each its own seed.`]
}
