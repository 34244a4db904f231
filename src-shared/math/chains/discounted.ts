import { expm1 } from '../elementary'
import type { Chain } from './chain'
import { Elimination } from './elimination'

/**
 * The expected discounted reward from each state, at a positive rate g for each: (diag(g) − A) d = f. In a discrete
 * chain each state is held for one unit of time, so d = f (1 − e^(−g))/g + e^(−g) P d.
 */
export function discountedValues(chain: Chain, rates: ArrayLike<number>): Float64Array {
  if (!chain.discrete) return new Elimination(chain, -1, rates).solve(chain.reward)
  const killing = Float64Array.from(rates, expm1)
  return new Elimination(chain, -1, killing).solve(chain.reward.map((f, x) => (f * killing[x]) / rates[x]))
}
