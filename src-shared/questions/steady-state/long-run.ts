import type { Streams } from '../../math/random/stream'
import { CycleSums } from '../../math/statistics/cycles'
import type { Process } from '../../models/model'
import type { Trace } from '../contract/question'

type Visit = (value: number, weight: number, cost: number, endsCycle: boolean) => boolean

/** Shows `visit` each step of a path, for as long as it returns true. */
function walk(process: Process, streams: Streams, visit: Visit): void {
  const { shape } = process
  const path = process.open(streams)
  path.restart()
  for (;;) {
    const { length, values, weights, costs, ends } = path.advance(Infinity)
    for (let i = 0; i < length; i++) {
      const weight = shape === 'counted' ? 1 : weights[i]
      if (!visit(values[i], weight, shape === 'general' ? costs[i] : weight, ends[i] === 1)) return
    }
  }
}

const REFERENCE_BATCHES = 50
/** With fewer cycles than this the batches are not near independent, and their standard error would mislead. */
const FEWEST_CYCLES = 1000

/** The mean of one long run, by batch means after one batch of warm-up. Null if the run is too short to trust. */
export function referenceRun(process: Process, streams: Streams, steps: number): { value: number; se: number } | null {
  const column = (): Float64Array => new Float64Array(REFERENCE_BATCHES + 1)
  const batches = { rewards: column(), denominators: column(), costs: column() }
  const batchSteps = Math.ceil(steps / REFERENCE_BATCHES)
  let batch = 0
  let taken = 0
  let cycles = 0
  walk(process, streams, (value, weight, _cost, endsCycle) => {
    batches.rewards[batch] += value * weight
    batches.denominators[batch] += weight
    cycles += +endsCycle
    if (++taken === batchSteps) [batch, taken] = [batch + 1, 0]
    return batch <= REFERENCE_BATCHES
  })
  const { ratio, se } = new CycleSums().measure(batches, 1, REFERENCE_BATCHES + 1)
  const regeneratesEnough = process.noRegeneration !== null || cycles >= FEWEST_CYCLES
  // A spread of 0 may only mean that a rare event never happened.
  return regeneratesEnough && se > 0 ? { value: ratio, se } : null
}

const MOST_TRACE_STEPS = 20_000

/** A path up to the first regeneration past the budget. */
export function traceOf(process: Process, streams: Streams, budget: number): Trace {
  const trace: Trace = { at: [], values: [], regenerations: [], cut: false }
  let spent = 0
  walk(process, streams, (value, weight, cost, endsCycle) => {
    if (weight > 0) {
      trace.at.push(process.shape === 'general' ? spent + cost : spent)
      trace.values.push(value)
    }
    spent += cost
    if (endsCycle) trace.regenerations.push(spent)
    if (spent > budget && (endsCycle || process.noRegeneration !== null)) return false
    trace.cut = trace.at.length >= MOST_TRACE_STEPS
    return !trace.cut
  })
  return trace
}
