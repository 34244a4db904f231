import type { Chain } from '../../math/chains/chain'
import { createLaw, type Law } from '../../math/random/law'

/** One way out of a state. Its holding time is `scale` times a draw of `laws[law]`. */
export interface Jump {
  to: number
  probability: number
  law: number
  scale: number
}

/** A semi-Markov process on the states 0, 1, …, of which there may be no last. */
export interface SemiMarkov {
  laws: Law[]
  jumps(state: number): Jump[]
  reward(state: number): number
  start: number
  regenerateAt: number
}

export const UNIT_EXPONENTIAL = createLaw({ law: 'exponential', rate: 1 })
const UNIT_TIME = createLaw({ law: 'deterministic', value: 1 })

/** Exponential holding times, from the rates out of a state. */
export function markovJumps(rates: [to: number, rate: number][]): Jump[] {
  const total = rates.reduce((sum, [, rate]) => sum + rate, 0)
  return rates
    .filter(([, rate]) => rate > 0)
    .map(([to, rate]) => ({ to, probability: rate / total, law: 0, scale: 1 / total }))
}

/** A discrete chain holds each state for one unit of time. An absorbing state jumps to itself, at rate 1. */
export function semiMarkovOfChain(chain: Chain, start: number): SemiMarkov {
  const { rowStart, targets, weights, discrete, regenerateAt } = chain
  return {
    laws: [discrete ? UNIT_TIME : UNIT_EXPONENTIAL],
    start,
    regenerateAt,
    reward: (state) => chain.reward[state],
    jumps(state) {
      const row: [number, number][] = []
      for (let at = rowStart[state]; at < rowStart[state + 1]; at++) row.push([targets[at], weights[at]])
      const leaving = row.reduce((sum, [, weight]) => sum + weight, 0)
      return markovJumps(discrete || leaving === 0 ? [...row, [state, Math.max(0, 1 - leaving)]] : row)
    },
  }
}
