import type { Estimate } from '../../math/statistics/estimate'
import { sum } from '../../math/statistics/sum'
import type { Experiment } from '../../questions/contract/experiment'
import type { Replicator } from './replicator'
import { absorbTally, packTally, type Tally } from './tally'
import { OUTCOME_FIELDS, tallyOfRows } from './tally-rows'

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
const CHUNK_EVENTS = 2e7
/** That even the shortest run has. */
export const FEWEST_CHUNKS = 16
const MOST_KEPT = 2000
const MOST_KEPT_ESTIMATES = 1e6

const cellsOf = ({ budgets, estimators }: Experiment): number => budgets.length * estimators.length

export const keptReplications = (experiment: Experiment, scenarios: number): number =>
  Math.min(MOST_KEPT, Math.ceil(MOST_KEPT_ESTIMATES / cellsOf(experiment) / scenarios))

/** About a tenth of a second of work. It depends on the design alone, so any number of workers gives the same bits. */
export function chunkSize(experiment: Experiment, events: number): number {
  const byWork = CHUNK_EVENTS / ((events + 20 * cellsOf(experiment)) * experiment.processors)
  return Math.ceil(Math.min(byWork, 2e5 / cellsOf(experiment), experiment.replications / FEWEST_CHUNKS))
}

/** Enough to occupy a thousand workers, and few enough for one coordinator to take in seconds. */
const ENOUGH_BATCHES = 2048
const LONGEST_BATCH = 64

/**
 * How many chunks a worker merges before it answers: more than one only in a long run, and then a few seconds' work at
 * most. It too depends on the design alone.
 */
export function batchLength(experiment: Experiment, events: number, scenarios: number): number {
  const size = chunkSize(experiment, events)
  const chunks = Math.ceil(experiment.replications / size)
  const byNumber = chunks / Math.max(FEWEST_CHUNKS, ENOUGH_BATCHES / scenarios)
  const byWork = (LONGEST_BATCH * CHUNK_EVENTS) / (size * events * experiment.processors)
  return Math.max(1, Math.floor(Math.min(byNumber, byWork, LONGEST_BATCH)))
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

/** Consecutive chunks as one. */
export function joinChunks(chunks: Chunk[]): Chunk {
  if (chunks.length === 1) return chunks[0]
  const tally = chunks.reduce((sums: Tally | null, chunk) => absorbTally(sums, chunk.tally), null)!
  const parts = chunks.flatMap(({ kept }) => (kept ? [kept] : []))
  const kept = parts.length > 1 ? new Float64Array(parts.flatMap((part) => [...part])) : (parts[0] ?? null)
  const count = sum(chunks.map((chunk) => chunk.count))
  return { first: chunks[0].first, count, tally: packTally(tally), kept }
}

/** Fresh memory for every chunk would cost as much as its tally. */
let scratch = new Float64Array(0)

const finiteOrNaN = (value: number): number => (Number.isFinite(value) ? value : NaN)

/** Writes one replication's row for each budget, the first at `place`, and the others `stride` apart. */
function writeRows(estimates: Estimate[][], place: number, stride: number): void {
  const rows = scratch
  for (let b = 0; b < estimates.length; b++) {
    for (let e = 0, at = place + b * stride; e < estimates[b].length; e++) {
      const { value, low, high, cost, empty } = estimates[b][e]
      rows[at++] = finiteOrNaN(value)
      rows[at++] = low
      rows[at++] = high
      rows[at++] = cost
      rows[at++] = +empty
    }
  }
}

function writeKept(estimates: Estimate[][], kept: Float64Array, at: number): void {
  for (let b = 0; b < estimates.length; b++) {
    for (let e = 0; e < estimates[b].length; e++) {
      const { value, se, low, high } = estimates[b][e]
      kept[at++] = finiteOrNaN(value)
      kept[at++] = se
      kept[at++] = low
      kept[at++] = high
    }
  }
}

/** Fills `scratch` with each budget's rows in turn. It is small, as each new run has it compiled again. */
function simulateRows({ experiment, first, count }: ChunkOrder, replicate: Replicator, kept: Float64Array): void {
  const width = OUTCOME_FIELDS * experiment.estimators.length
  const keptWidth = KEPT_FIELDS.length * cellsOf(experiment)
  for (let i = 0; i < count; i++) {
    const estimates = replicate(first + i)
    writeRows(estimates, i * width, count * width)
    if (i * keptWidth < kept.length) writeKept(estimates, kept, i * keptWidth)
  }
}

export function runChunk(order: ChunkOrder, replicate: Replicator): Chunk {
  const { experiment, first, count, truth, keep } = order
  const { budgets, estimators } = experiment
  const perBudget = count * OUTCOME_FIELDS * estimators.length
  if (scratch.length < budgets.length * perBudget) scratch = new Float64Array(budgets.length * perBudget)
  const keptCount = Math.max(0, Math.min(count, keep - first))
  const kept = new Float64Array(keptCount * cellsOf(experiment) * KEPT_FIELDS.length)
  simulateRows(order, replicate, kept)
  const rowsAt = (b: number): Float64Array => scratch.subarray(b * perBudget, (b + 1) * perBudget)
  const tally = packTally(budgets.flatMap((_, b) => tallyOfRows(rowsAt(b), estimators.length, truth ?? NaN)))
  return { first, count, tally, kept: keptCount > 0 ? kept : null }
}
