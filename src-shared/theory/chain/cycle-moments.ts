import type { Chain } from '../../models/chain'
import type { CycleMoments } from '../expansions'
import { exitRate } from './classes'
import type { Elimination } from './elimination'

/** A sum over what is left of a cycle: its mean from each state, the same after one step, and over a whole cycle. */
interface Remainder {
  from: Float64Array
  next: Float64Array
  cycle: number
}

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k)

/**
 * Exact moments of the cycles between visits to the elimination's anchor. With K the generator without jumps into it,
 * m_ab(x) = E_x[Z^a τ^b] solves −K m_ab = a f m_(a−1,b) + b m_(a,b−1). On an integer clock the right side is all the
 * lower terms of (f + Z')^a (1 + τ')^b, where a prime marks what is left after one step.
 */
export function cycleMomentsOf(chain: Chain, centred: Float64Array, elimination: Elimination): CycleMoments {
  const { discrete, rowStart, targets, weights } = chain
  const { anchor } = elimination
  const accumulate = (source: Float64Array): Remainder => {
    const from = elimination.solve(source)
    let cycle = source[anchor]
    for (let j = rowStart[anchor]; j < rowStart[anchor + 1]; j++) cycle += weights[j] * from[targets[j]]
    from[anchor] = discrete ? cycle : cycle / exitRate(chain, anchor)
    return { from, next: discrete ? from.map((value, x) => value - source[x]) : from, cycle: from[anchor] }
  }
  const ones = centred.map(() => 1)
  const known = new Map<string, Remainder>([['0 0', { from: ones, next: ones, cycle: 1 }]])
  const moment = (a: number, b: number): Remainder => {
    const key = `${a} ${b}`
    if (known.has(key)) return known.get(key)!
    const source = new Float64Array(chain.states)
    for (let i = 0; i <= a; i++) {
      for (let j = 0; j <= b; j++) {
        const drop = a - i + b - j
        if (drop === 0 || (drop > 1 && !discrete)) continue
        const ways = choose(a, i) * choose(b, j)
        moment(i, j).next.forEach((value, x) => (source[x] += ways * centred[x] ** (a - i) * value))
      }
    }
    return known.set(key, accumulate(source)).get(key)!
  }
  const left = moment(0, 1).next
  const past = accumulate(centred.map((f, x) => f * left[x])).next
  const mean = (a: number, b: number): number => moment(a, b).cycle
  return {
    lattice: Number(discrete),
    tau: [0, 1, 2, 3, 4].map((power) => mean(0, power)),
    zTau: [0, 1, 2, 3].map((power) => mean(1, power)),
    z2: mean(2, 0),
    z2Tau: mean(2, 1),
    past2: accumulate(centred.map((f, x) => f * (2 * past[x] + (discrete ? f * left[x] : 0)))).cycle,
    rest: accumulate(moment(1, 0).from).cycle,
    rest2: accumulate(moment(2, 0).from).cycle,
  }
}
