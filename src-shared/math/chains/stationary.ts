import { InputError } from '../../base/errors'
import type { Chain } from './chain'
import { closedClasses, exitRate } from './classes'
import { Elimination } from './elimination'

/** Sums over a cycle cancel badly when its state is rarer than this, relative to the likeliest. */
const RAREST_ANCHOR = 1e-4

export interface Equilibrium {
  law: Float64Array
  recurrent: number[]
  /** Anchored at a state that is visited often. */
  elimination: Elimination
}

/** π is proportional to the time spent in each state between visits to the anchor. */
function lawFrom(chain: Chain, elimination: Elimination): Float64Array {
  const { anchor } = elimination
  const inflow = new Float64Array(chain.states)
  for (let j = chain.rowStart[anchor]; j < chain.rowStart[anchor + 1]; j++) inflow[chain.targets[j]] += chain.weights[j]
  const times = elimination.occupation(inflow)
  times[anchor] = 1
  const total = times.reduce((sum, time) => sum + time)
  return times.map((time) => time / total)
}

/** The time in each state over some 1e100 jumps. Unlike the time between visits to a rare state, it cannot overflow. */
function roughLaw(chain: Chain): Float64Array {
  const killing = chain.reward.map((_, x) => 1e-100 * exitRate(chain, x))
  return new Elimination(chain, -1, killing).occupation(killing.map(() => 1))
}

export function equilibriumOf(chain: Chain): Equilibrium {
  const classes = closedClasses(chain)
  if (classes.length > 1) {
    const pair = `${classes[0][0]} and ${classes[1][0]}`
    throw new InputError(`states ${pair} cannot reach each other, so there is no one steady state; link them`, 'model')
  }
  const [recurrent] = classes
  const anchoredAt = (anchor: number): Equilibrium => {
    const elimination = new Elimination(chain, anchor)
    return { law: lawFrom(chain, elimination), recurrent, elimination }
  }
  const first = anchoredAt(recurrent.includes(chain.regenerateAt) ? chain.regenerateAt : recurrent[0])
  const anchorMass = first.law[first.elimination.anchor]
  const guide = anchorMass > 0 ? first.law : roughLaw(chain)
  const likeliest = recurrent.reduce((best, x) => (guide[x] > guide[best] ? x : best))
  if (anchorMass >= RAREST_ANCHOR * guide[likeliest]) return first
  const second = anchoredAt(likeliest)
  if (second.law.every(Number.isFinite)) return second
  throw new InputError('has rates too far apart for its steady state to be computed; bring them closer', 'model')
}

/** Throws an InputError if the chain has more than one. */
export const stationaryLaw = (chain: Chain): Float64Array => equilibriumOf(chain).law
