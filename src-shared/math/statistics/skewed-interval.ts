/**
 * An interval for a mean of independent, skewed values. A run that missed the long excursions has a low mean and a
 * small standard error too, so the interval must reach further on the side of the skew. With residuals Z,
 *
 *   g = ΣZ³/(ΣZ²)^1.5,  a = |g|,  q = Student's quantile on min(N − 1, 2 (ΣZ²)²/ΣZ⁴) degrees of freedom,
 *
 * it reaches se (q + a/6 + a q²/3) on the side of g's sign (Cornish–Fisher), and se (∛(1 + a (q − a/6)) − 1)/(a/3)
 * on the other (Hall 1992). The combination was chosen by experiment.
 */
import { pow } from '../elementary'
import type { Estimate } from './estimate'
import type { Moments } from './moments'

/** N, ΣZ², ΣZ³ and ΣZ⁴. The `Moments` of a plain sample are such sums. */
export type ResidualSums = Omit<Moments, 'mean'>

/** What `studentCritical(confidence)` returns. */
export type Critical = (degrees: number) => number

/** The sums of Z = reward − ratio × weight, over stretches, cycles or batches `from` up to `to`. */
export function residualSums(
  { rewards, weights }: { rewards: Float64Array; weights: Float64Array },
  from: number,
  to: number,
  ratio: number,
): ResidualSums {
  let m2 = 0
  let m3 = 0
  let m4 = 0
  for (let i = from; i < to; i++) {
    const z = rewards[i] - ratio * weights[i]
    const square = z * z
    m2 += square
    m3 += square * z
    m4 += square * square
  }
  return { n: to - from, m2, m3, m4 }
}

/** A cubic in 1/degrees through four whole degrees, which `critical` remembers. Inverting each time would be slow. */
function criticalBetween(critical: Critical, degrees: number): number {
  const first = Math.floor(degrees)
  if (first === degrees || !(degrees > 1)) return critical(degrees)
  let value = 0
  for (let i = first; i < first + 4; i++) {
    let term = critical(i)
    for (let j = first; j < first + 4; j++) if (j !== i) term *= (i * (j - degrees)) / (degrees * (j - i))
    value += term
  }
  return value
}

/** How far the interval reaches below and above the estimate. NaN below two values. */
export function skewedReach(
  se: number,
  { n, m2, m3, m4 }: ResidualSums,
  critical: Critical,
): { below: number; above: number } {
  // Without spread, or where a power overflows, there is no shape to correct for.
  const g = m3 / m2 / Math.sqrt(m2)
  const k = m4 / m2 / m2
  const a = Number.isFinite(g) ? Math.abs(g) : 0
  const q = criticalBetween(critical, k > 0 && k < Infinity ? Math.min(n - 1, 2 / k) : n - 1)
  const far = se * (q + a / 6 + (a * q * q) / 3)
  // Hall's form, rearranged so that it holds at a = 0.
  const root = pow(1 + a * (q - a / 6), 1 / 3)
  const near = (3 * se * (q - a / 6)) / (root * root + root + 1)
  return g < 0 ? { below: far, above: near } : { below: near, above: far }
}

/** As `Estimate.set`, with the skewed interval. */
export function setSkewed(into: Estimate, value: number, se: number, sums: ResidualSums, critical: Critical): void {
  const { below, above } = skewedReach(se, sums, critical)
  into.value = value
  into.se = se
  into.low = value - below
  into.high = value + above
}
