import cdf from '@stdlib/stats-base-dists-normal-cdf'
import quantile from '@stdlib/stats-base-dists-normal-quantile'
import studentQuantile from '@stdlib/stats-base-dists-t-quantile'
import { pow } from '../elementary'

export const normalCdf = (x: number): number => cdf(x, 0, 1)

/** z such that ±z holds the share `confidence` of a standard normal law. */
export const normalCritical = (confidence: number): number => quantile((1 + confidence) / 2, 0, 1)

/** Above this many degrees of freedom the series below is good to ten digits, and far quicker than inversion. */
const SERIES_FROM = 200

/** Those below it, by confidence. Filling one takes a worker as long as a small run does. */
const tables = new Map<number, Float64Array>()

/** Two-sided Student critical values by degrees of freedom; NaN below one. Cheap enough for every replication. */
export function studentCritical(confidence: number): (degrees: number) => number {
  const z = normalCritical(confidence)
  const known = tables.get(confidence) ?? new Float64Array(SERIES_FROM)
  tables.set(confidence, known)
  // Cornish–Fisher series in 1/degrees: Abramowitz and Stegun 26.7.5.
  const g1 = (pow(z, 3) + z) / 4
  const g2 = (5 * pow(z, 5) + 16 * pow(z, 3) + 3 * z) / 96
  const g3 = (3 * pow(z, 7) + 19 * pow(z, 5) + 17 * pow(z, 3) - 15 * z) / 384
  const g4 = (79 * pow(z, 9) + 776 * pow(z, 7) + 1482 * pow(z, 5) - 1920 * pow(z, 3) - 945 * z) / 92160
  return (degrees) => {
    if (degrees >= SERIES_FROM) return z + (g1 + (g2 + (g3 + g4 / degrees) / degrees) / degrees) / degrees
    if (!(degrees >= 1)) return NaN
    if (!Number.isInteger(degrees)) return studentQuantile((1 + confidence) / 2, degrees)
    return (known[degrees] ||= studentQuantile((1 + confidence) / 2, degrees))
  }
}

/** Wilson's score interval for a probability, from `hits` in `trials`. */
export function wilsonInterval(hits: number, trials: number, confidence: number): [low: number, high: number] {
  const z = normalCritical(confidence)
  const centre = (hits + (z * z) / 2) / (trials + z * z)
  const half = (z * Math.sqrt((hits * (trials - hits)) / trials + (z * z) / 4)) / (trials + z * z)
  return [hits === 0 ? 0 : centre - half, hits === trials ? 1 : centre + half]
}
