import type { Chain } from '../math/chains/chain'
import { closedClasses, exitRate } from '../math/chains/classes'
import { TooLargeToSolve } from '../math/chains/elimination'
import { stationaryLaw } from '../math/chains/stationary'

export interface CycleLengths {
  /** The mean time between entries to each state: 1/(π q) with q its exit rate, or 1/π in steps. */
  lengths: Float64Array
  /** The state with the shortest. */
  best: number
}

/** Null if the chain has no single steady state, or is too large to solve. */
export function cycleLengthsOf(chain: Chain): CycleLengths | null {
  if (closedClasses(chain).length > 1) return null
  try {
    const lengths = stationaryLaw(chain).map((p, x) => 1 / (chain.discrete ? p : p * exitRate(chain, x)))
    const best = lengths.reduce((best, length, x) => (length < lengths[best] ? x : best), 0)
    return Number.isFinite(lengths[best]) ? { lengths, best } : null
  } catch (error) {
    if (error instanceof TooLargeToSolve) return null
    throw error
  }
}
