import type { BestAnswer } from './answer'

/** The half-width to stop at: as a number, as a share of the estimate, or whichever comes first. */
export interface Precision {
  absolute?: number
  relative?: number
}

/** Below this many replications a narrow interval may be luck. */
export const FEWEST_REPLICATIONS = 100
/** Cycles are far more skewed than whole runs are. */
export const FEWEST_CYCLES = 10_000

export function isPreciseEnough(
  { estimate, high, replications }: BestAnswer,
  { absolute = 0, relative = 0 }: Precision,
  fewest: number,
): boolean {
  if (estimate === null || high === null || replications < fewest) return false
  return high - estimate <= Math.max(absolute, relative * Math.abs(estimate))
}
