import type { Chain } from '../../../../math/chains/chain'
import { exitRate } from '../../../../math/chains/classes'
import { Elimination } from '../../../../math/chains/elimination'
import { isBirthDeath, PairMoves } from '../../../../math/chains/pair'
import { dot } from '../../../../math/statistics/sum'

/** The most pairs of states that are solved: all those of 150 states of a birth–death chain, or 40 of any other. */
const MOST_PAIRS = { birthDeath: 11_400, other: 1600 }

/** Means for a stationary copy X and a copy Y at the start. A is the total of f(X) − f(Y) until they meet. */
export interface MeetingMoments {
  squaredCorrection: number
  overshoot: number
  /** For a discrete chain, an upper bound. */
  overshootCube: number
}

/** The chain of the pair, whose state 0 is "met" and whose reward is f(X) − f(Y). Null if it is too large. */
function pairChain(chain: Chain, start: number, law: Float64Array): { pairs: Chain; initial: Float64Array } | null {
  const most = isBirthDeath(chain) ? MOST_PAIRS.birthDeath : MOST_PAIRS.other
  if (chain.states > most) return null
  const moves = new PairMoves(chain)
  const found: [number, number][] = [[start, start]]
  const places = new Map<number, number>()
  function placeOf(x: number, y: number): number {
    if (x === y) return 0
    const key = x * chain.states + y
    if (!places.has(key)) places.set(key, found.push([x, y]) - 1)
    return places.get(key)!
  }
  law.forEach((_, x) => placeOf(x, start))
  const [rowStart, targets, weights]: number[][] = [[0, 0], [], []]
  for (let pair = 1; pair < found.length; pair++) {
    if (found.length > most) return null
    moves.list(...found[pair])
    for (let k = 0; k < moves.count; k++) {
      targets.push(placeOf(moves.first[k], moves.second[k]))
      weights.push(moves.rates[k])
    }
    rowStart.push(targets.length)
  }
  const reward = Float64Array.from(found, ([x, y]) => chain.reward[x] - chain.reward[y])
  const jumps = {
    rowStart: Int32Array.from(rowStart),
    targets: Int32Array.from(targets),
    weights: Float64Array.from(weights),
  }
  return {
    pairs: { ...jumps, reward, discrete: false, states: found.length, start: 0, regenerateAt: 0 },
    initial: Float64Array.from(found, ([x, y]) => (y === start ? law[x] : 0)),
  }
}

/** Exact, by first-step equations on the pair: the k-th moment of a total of g has the source k g × the one before. */
export function meetingMoments(chain: Chain, law: Float64Array): MeetingMoments | null {
  if (chain.start === 'stationary') return { squaredCorrection: 0, overshoot: 0, overshootCube: 0 }
  const joint = pairChain(chain, chain.start, law)
  if (!joint) return null
  const { pairs, initial } = joint
  const untilMet = new Elimination(pairs, 0)
  const correction = untilMet.solve(pairs.reward)
  // A discrete chain's pair is held for a fixed time 1/q, whose square is half the mean square of an exponential one.
  const source = pairs.reward.map(
    (gap, pair) => 2 * gap * correction[pair] - (chain.discrete && pair > 0 ? (gap * gap) / exitRate(pairs, pair) : 0),
  )
  const time = untilMet.solve(initial.map(() => 1))
  return {
    squaredCorrection: dot(initial, untilMet.solve(source)),
    overshoot: dot(initial, time),
    overshootCube: 6 * dot(initial, untilMet.solve(untilMet.solve(time))),
  }
}
