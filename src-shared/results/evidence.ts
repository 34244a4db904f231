import { studentCritical } from '../math/statistics/quantiles'

/** Below this many replications a standard error is too rough to rest a claim on. */
export const ENOUGH_REPLICATIONS = 30

/** A difference this small a share of the figures' size may be rounding alone. */
const ROUNDING = 1e-11

/** Bonferroni: the level at which each of `claims` must be made for all to hold together at `confidence`. */
export const jointLevel = (confidence: number, claims: number): number => 1 - (1 - confidence) / Math.max(1, claims)

/** The half-width of a Student interval from `n` replications; null where there is none. */
export function margin(se: number | null, n: number, confidence: number): number | null {
  return se === null || n < 2 ? null : se * studentCritical(confidence)(n - 1)
}

/** Whether `difference`, between figures of about `size`, is told from 0 at this level. */
export function isClear(
  { difference, se, n, size }: { difference: number | null; se: number | null; n: number; size: number },
  level: number,
): boolean {
  if (difference === null || se === null || n < ENOUGH_REPLICATIONS) return false
  return Math.abs(difference) > margin(se, n, level)! + ROUNDING * Math.abs(size)
}
