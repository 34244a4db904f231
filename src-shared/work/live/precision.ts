import type { BestAnswer } from './answer'

/** The half-width to stop at: as a number, as a share of the estimate, or whichever comes first. */
export interface Precision {
  absolute?: number
  relative?: number
}

export function isPreciseEnough(
  { estimate, high, replications }: BestAnswer,
  { absolute = 0, relative = 0 }: Precision,
  fewest: number,
): boolean {
  if (estimate === null || high === null || replications < fewest) return false
  return high - estimate <= Math.max(absolute, relative * Math.abs(estimate))
}
