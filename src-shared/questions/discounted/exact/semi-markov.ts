import type { Chain } from '../../../math/chains/chain'
import { discountedValues } from '../../../math/chains/discounted'
import type { SemiMarkov } from '../../../models/semi-markov/process'

/**
 * The discounted cost from each state: d(x) = Σ_y P(x, y) (f(x)(1 − φ)/g(x) + φ d(y)), with φ the transform of the
 * holding time at g(x). That is the equation of a continuous-time chain with rates Pφ, discounted at 1 − Σ Pφ.
 */
export function semiMarkovValues(process: SemiMarkov, rates: Float64Array): ArrayLike<number> {
  const states = rates.length
  const rowStart = new Int32Array(states + 1)
  const targets: number[] = []
  const weights: number[] = []
  const losses = new Float64Array(states)
  for (let state = 0; state < states; state++) {
    for (const { to, probability, law, scale } of process.jumps(state)) {
      const transform = process.laws[law].laplace!(rates[state] * scale).value
      losses[state] += probability * (1 - transform)
      if (to === state || transform === 0) continue
      targets.push(to)
      weights.push(probability * transform)
    }
    rowStart[state + 1] = targets.length
  }
  const reward = losses.map((loss, state) => (process.reward(state) * loss) / rates[state])
  const { start, regenerateAt } = process
  const jumps = { rowStart, targets: Int32Array.from(targets), weights: Float64Array.from(weights) }
  const chain: Chain = { discrete: false, states, ...jumps, reward, start, regenerateAt }
  return discountedValues(chain, losses)
}
