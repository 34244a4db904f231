import type { Experiment } from '../../questions/contract/experiment'
import type { Replicator } from './replicator'
import { packTally, tallyOf } from './tally'

export interface ChunkRange {
  first: number
  count: number
}

/** All that a worker needs to simulate a chunk. */
export interface ChunkOrder extends ChunkRange {
  /** One scenario's. */
  experiment: Experiment
  truth: number | null
  /** Replications below this number keep their estimates. */
  keep: number
}

export interface Chunk extends ChunkRange {
  tally: Float64Array
  /** KEPT_FIELDS for each estimator, within each budget, within each kept replication. */
  kept: Float64Array | null
}

export const KEPT_FIELDS = ['values', 'ses', 'lows', 'highs'] as const
const MOST_KEPT = 2000
const MOST_KEPT_ESTIMATES = 1e6

const cellsOf = ({ budgets, estimators }: Experiment): number => budgets.length * estimators.length

export const keptReplications = (experiment: Experiment, scenarios: number): number =>
  Math.min(MOST_KEPT, Math.ceil(MOST_KEPT_ESTIMATES / cellsOf(experiment) / scenarios))

/** About a tenth of a second of work. It depends on the design alone, so any number of workers gives the same bits. */
export function chunkSize(experiment: Experiment, events: number): number {
  const byWork = 2e7 / ((events + 20 * cellsOf(experiment)) * experiment.processors)
  return Math.ceil(Math.min(byWork, 2e5 / cellsOf(experiment), experiment.replications / 16))
}

/** The chunks that `stored`, in ascending order, leaves to do. They are cut at multiples of `size`. */
export function* missingChunks(stored: ChunkRange[], replications: number, size: number): Generator<ChunkRange> {
  let first = 0
  for (const next of [...stored, { first: replications, count: 0 }]) {
    while (first < next.first) {
      const count = Math.min(size - (first % size), next.first - first)
      yield { first, count }
      first += count
    }
    first = next.first + next.count
  }
}

/** Fresh memory for every chunk would cost as much as its tally. */
let scratch = new Float64Array(0)

export function runChunk({ experiment, first, count, truth, keep }: ChunkOrder, replicate: Replicator): Chunk {
  const needed = 5 * count * cellsOf(experiment)
  if (scratch.length < needed) scratch = new Float64Array(needed)
  let used = 0
  const column = (): Float64Array => scratch.subarray(used, (used += count))
  const outcomes = experiment.budgets.map(() =>
    experiment.estimators.map(() => ({
      values: column(),
      lows: column(),
      highs: column(),
      costs: column(),
      empties: column(),
    })),
  )
  const keptCount = Math.max(0, Math.min(count, keep - first))
  const kept = new Float64Array(keptCount * cellsOf(experiment) * KEPT_FIELDS.length)
  let at = 0
  for (let i = 0; i < count; i++) {
    const estimates = replicate(first + i)
    for (let b = 0; b < outcomes.length; b++) {
      for (let e = 0; e < outcomes[b].length; e++) {
        const { value, se, low, high, cost, empty } = estimates[b][e]
        const cell = outcomes[b][e]
        cell.values[i] = Number.isFinite(value) ? value : NaN
        cell.lows[i] = low
        cell.highs[i] = high
        cell.costs[i] = cost
        cell.empties[i] = +empty
        if (i >= keptCount) continue
        kept[at++] = cell.values[i]
        kept[at++] = se
        kept[at++] = low
        kept[at++] = high
      }
    }
  }
  const tally = packTally(outcomes.flatMap((estimators) => tallyOf(estimators, truth ?? NaN)))
  return { first, count, tally, kept: keptCount > 0 ? kept : null }
}
