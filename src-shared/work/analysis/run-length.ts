import type { Answer } from './analysis'

/**
 * The length in all that gives a relative half-width of `precision`. The half-width falls with the square root of the
 * length that is averaged, `used`; each replication's warm-up comes on top. An interval that is in doubt cannot
 * show that the run is long enough.
 */
export function lengthNeeded(
  { estimate, low, high, cut = 0 }: Answer,
  used: number,
  replications: number,
  precision: number,
  isInDoubt: boolean,
): number | null {
  if (!estimate || low === null || high === null || high - low <= 1e-13 * Math.abs(estimate)) return null
  const times = ((high - low) / 2 / (precision * Math.abs(estimate))) ** 2
  return isInDoubt && times <= 1 ? null : used * times + cut * replications
}
