import type { Chain } from '../../math/chains/chain'
import { exitRate } from '../../math/chains/classes'
import { stationaryLaw } from '../../math/chains/stationary'
import { AliasTables } from '../../math/random/alias'
import type { Streams } from '../../math/random/stream'
import { createBlock, stepsFor } from '../block'
import type { Path } from '../path'

/** The jumps out of each state. A discrete chain may stay put, and an absorbing state jumps to itself at rate 1. */
function jumpsOf(chain: Chain): { table: AliasTables; targets: Int32Array; meanStay: Float64Array } {
  const rowStart = new Int32Array(chain.states + 1)
  const meanStay = new Float64Array(chain.states)
  const targets: number[] = []
  const weights: number[] = []
  for (let x = 0; x < chain.states; x++) {
    for (let entry = chain.rowStart[x]; entry < chain.rowStart[x + 1]; entry++) {
      targets.push(chain.targets[entry])
      weights.push(chain.weights[entry])
    }
    const out = exitRate(chain, x)
    const stay = chain.discrete ? 1 - out : +(out === 0)
    if (stay > 0) {
      targets.push(x)
      weights.push(stay)
    }
    meanStay[x] = chain.discrete ? 1 : 1 / (out + stay)
    rowStart[x + 1] = targets.length
  }
  return { table: new AliasTables(weights, rowStart), targets: Int32Array.from(targets), meanStay }
}

/** One step for each visit to a state, costing 1 on a clock of events. A cycle ends on each entry to `regenerateAt`. */
export function chainPath(chain: Chain, streams: Streams, stepsPerCost: number): Path {
  const { reward, regenerateAt, start, discrete } = chain
  const { table, targets, meanStay } = jumpsOf(chain)
  const choices = streams.source('jumps').uniforms()
  const stays = streams.source('holding times').exponentials()
  const starts = start === 'stationary' ? new AliasTables(stationaryLaw(chain)) : null
  const block = createBlock()
  block.costs.fill(1)
  let state = 0
  return {
    restart() {
      state = starts ? starts.pick(choices.next()) : (start as number)
    },
    advance(wanted) {
      const { values, weights, ends } = block
      const length = (block.length =
        Math.min(stepsFor(wanted * stepsPerCost), choices.ready(), discrete ? Infinity : stays.ready()) | 0)
      const { block: uniforms, at: firstUniform } = choices
      const { block: exponentials, at: firstExponential } = stays
      let x = state | 0
      for (let i = 0; i < length; i++) {
        values[i] = reward[x]
        if (!discrete) weights[i] = exponentials[firstExponential + i] * meanStay[x]
        x = targets[table.pick(uniforms[firstUniform + i], x)]
        // 1 if they are equal, with no branch to mispredict.
        ends[i] = ((x ^ regenerateAt) - 1) >>> 31
      }
      choices.at += length
      if (!discrete) stays.at += length
      state = x
      return block
    },
  }
}
