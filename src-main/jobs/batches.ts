import type { Experiment } from '../../src-shared/questions/contract/experiment'
import { chunkSize, keptReplications, type Chunk, type ChunkRange } from '../../src-shared/work/experiment/chunk'
import { ESTIMATOR_SERIES, PAIR_SERIES } from '../../src-shared/work/experiment/tally'
import { inParallel } from './parallel'
import { persist } from './persist'
import type { TaskRunner, WorkerId } from './task'
import type batchTask from './tasks/batch'
import type { CheckedScenario } from './tasks/check'

/** A batch has a chunk for every so many workers, so a coordinator sees a few hundred jobs a second at any size. */
const WORKERS_TO_A_CHUNK = 16
/** Of tallies. Redis may hold two batches for every worker. */
const MOST_BATCH_BYTES = 2 ** 19
const MOMENTS_BYTES = 40

/** The chunks that one scenario needs, and about how many they are. */
export interface Wanted {
  scenario: CheckedScenario
  truth: number | null
  ranges: Iterable<ChunkRange>
  replications: number
}

export interface Batch {
  scenario: number
  worker: WorkerId
  chunks: Chunk[]
  /** Simulates one of the chunks again, on another worker if there is one. */
  again(range: ChunkRange): Promise<Batch>
}

export const sizeOfChunks = ({ experiment, events }: CheckedScenario): number => chunkSize(experiment, events)

function tallyBytes({ budgets, estimators: { length } }: Experiment): number {
  const series = ESTIMATOR_SERIES.length * length + (PAIR_SERIES.length * length * (length - 1)) / 2
  return MOMENTS_BYTES * series * budgets.length
}

/**
 * Simulates the chunks that are wanted, and hands each batch to `receive`, in whatever order they end.
 * @param all one entry for each of a run's scenarios
 */
export function simulateBatches(
  runner: TaskRunner,
  all: Wanted[],
  controller: AbortController,
  receive: (batch: Batch) => void | Promise<void>,
): Promise<void> {
  async function simulate(wanted: Wanted, ranges: ChunkRange[], avoid?: WorkerId): Promise<Batch> {
    const { index, experiment, isScript, silence } = wanted.scenario
    const order = { experiment, truth: wanted.truth, keep: keptReplications(experiment, all.length), ranges }
    let worker!: WorkerId
    const onWorker = (id: WorkerId): void => void (worker = id)
    const options = { signal: controller.signal, silenceSeconds: silence.chunk, avoid, onWorker }
    const chunks = await persist(isScript, () => runner.run<typeof batchTask, null>('batch', order, options))
    return {
      scenario: index,
      worker,
      chunks,
      again: ({ first, count }) => simulate(wanted, [{ first, count }], worker),
    }
  }

  let left = all.reduce((sum, { scenario, replications }) => sum + Math.ceil(replications / sizeOfChunks(scenario)), 0)
  const total = left
  function lengthFor({ scenario }: Wanted): number {
    const workers = Math.max(1, runner.size)
    const full = Math.min(
      workers / WORKERS_TO_A_CHUNK,
      total / workers,
      MOST_BATCH_BYTES / tallyBytes(scenario.experiment),
    )
    // Batches shrink towards the end, so that the workers finish together.
    return Math.min(full, Math.max(left / workers, full / 4))
  }

  function* jobs(): Generator<() => Promise<void>> {
    for (const wanted of all) {
      const job = (ranges: ChunkRange[]) => async () => receive(await simulate(wanted, ranges))
      const ranges: ChunkRange[] = []
      for (const range of wanted.ranges) {
        left--
        if (ranges.push(range) >= lengthFor(wanted)) yield job(ranges.splice(0))
      }
      if (ranges.length > 0) yield job(ranges)
    }
  }
  return inParallel(jobs(), () => runner.depth, controller)
}
