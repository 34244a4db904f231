import type { Streams } from '../math/random/stream'
import { endlessCycle, MAX_CYCLE_STEPS } from './cycle-reader'
import type { Process } from './model'
import type { PathBlock } from './path'

/**
 * Reads one path from its start. Each call writes the reward and the denominator of the next cycle or, if the
 * process has none, of the next `batch` steps.
 */
export function openStretches(process: Process, streams: Streams, batch: number): (values: Float64Array) => void {
  const path = process.open(streams)
  const counted = process.shape === 'counted'
  const cyclic = process.noRegeneration === null
  const longest = cyclic ? MAX_CYCLE_STEPS : batch
  path.restart()
  let block: PathBlock = path.advance(Infinity)
  let at = 0
  return (values) => {
    let reward = 0
    let denominator = 0
    let ended = false
    for (let steps = 0; !ended && steps < longest; steps++) {
      if (at === block.length) {
        block = path.advance(Infinity)
        at = 0
      }
      const weight = counted ? 1 : block.weights[at]
      reward += block.values[at] * weight
      denominator += weight
      ended = block.ends[at++] === 1 && cyclic
    }
    if (cyclic && !ended) throw endlessCycle()
    values[0] = reward
    values[1] = denominator
  }
}
