/** Checks of what the intervals assume. Each test is set at about four standard errors, so false alarms are rare. */
import { formatCount, formatPercent } from '../../base/format'
import { BATCHES, total, type Stretches } from '../../math/statistics/batch-means'
import { dot } from '../../math/statistics/sum'
import type { Answer, Replication } from './analysis'
import { autocorrelation, regroup, residualsOf } from './stretches'

const ALARM = 4
const DOMINANT_SHARE = 0.8

/**
 * The lag-1 correlation of cycles' residuals, if it is both clear and large enough to matter. Residuals are heavy-
 * tailed, so one chance pair of long cycles must not decide: their signs have to be correlated too.
 */
export function cycleCorrelation(residuals: Float64Array): number | null {
  const ofSigns = correlationOfSigns(residuals)
  const ofValues = autocorrelation(residuals, 1)
  const isClear = Math.abs(ofSigns) > ALARM / Math.sqrt(residuals.length)
  const strongest = Math.abs(ofValues) > Math.abs(ofSigns) ? ofValues : ofSigns
  return isClear && Math.abs(strongest) > 0.05 ? strongest : null
}

/** One cycle, batch or replication that makes nearly all the variance. */
export function dominanceWarnings(residuals: Float64Array, unit: 'cycle' | 'batch' | 'replication'): string[] {
  let [place, squares] = [0, 0]
  for (let i = 0; i < residuals.length; i++) {
    squares += residuals[i] ** 2
    if (Math.abs(residuals[i]) > Math.abs(residuals[place])) place = i
  }
  const share = residuals[place] ** 2 / squares
  if (!(share > DOMINANT_SHARE)) return []
  return [
    `One ${unit} dominates: ${unit} ${formatCount(place + 1)} of ${formatCount(residuals.length)} makes ${formatPercent(share, 0)} of the variance, so the interval is itself uncertain. Look for a wild value, or run for longer.`,
  ]
}

export const batchResiduals = (kept: Stretches): Float64Array =>
  residualsOf(regroup(kept, total(kept.weights) / Math.min(BATCHES, kept.weights.length)))

/** Student's test of the slope through the batch means: which way they clearly go, if they do. */
export function trendOf(residuals: Float64Array): 'rising' | 'falling' | null {
  const count = residuals.length
  const places = residuals.map((_, i) => i - (count - 1) / 2)
  const r = dot(places, residuals) / Math.sqrt(dot(places, places) * dot(residuals, residuals))
  const isClear = count >= BATCHES / 2 && r * r * (count - 2) > ALARM ** 2 * (1 - r * r)
  return !isClear ? null : r > 0 ? 'rising' : 'falling'
}

export const isFlat = ({ estimate, se }: Answer): boolean => se !== null && se <= 1e-13 * Math.abs(estimate!)

export function flatWarnings(answer: Answer): string[] {
  if (!isFlat(answer)) return []
  return [
    'The values used are constant, repeat exactly, or vary only in their last digits (then subtract their offset), so the interval has no width. It says nothing of events too rare to have occurred.',
  ]
}

/** A long tie at the end looks like a calm steady state to a warm-up rule, which then deletes the data that vary. */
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

/** The autocorrelation at lag 1 of whether each is above 0, from counts alone. */
function correlationOfSigns(residuals: Float64Array): number {
  const { length } = residuals
  const first = +(residuals[0] > 0)
  let above = first
  let pairs = 0
  let last = first
  for (let i = 1; i < length; i++) {
    const sign = +(residuals[i] > 0)
    above += sign
    pairs += sign & last
    last = sign
  }
  const share = above / length
  const products = pairs - share * (2 * above - first - last) + (length - 1) * share * share
  return above > 0 && above < length ? products / (above * (1 - share)) : 0
}
