import type { Answer } from './analysis'

/**
 * The length in all that gives a relative half-width of `precision`. The half-width falls with the square root of the
 * length that is averaged, `used`; each replication's warm-up comes on top.
 */
export function lengthNeeded(
  { estimate, low, high, cut = 0 }: Answer,
  used: number,
  replications: number,
  precision: number,
): number | null {
  if (!estimate || low === null || high === null || high - low <= 1e-12 * Math.abs(estimate)) return null
  return used * ((high - low) / 2 / (precision * Math.abs(estimate))) ** 2 + cut * replications
}
