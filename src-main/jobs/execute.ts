import { missingChunks, type Chunk, type ChunkRange } from '../../src-shared/work/experiment/chunk'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import { batchSize, simulateBatches, type Simulation } from './batches'
import { inParallel } from './parallel'
import { persist } from './persist'
import { secondOpinion } from './second-opinion'
import type { CheckedScenario } from './tasks/check'
import type prepareTask from './tasks/prepare'

/** The run's `scenarios` are filled in as they are prepared. */
export interface Execution extends Simulation {
  /** Is told what share of the scenarios' truth and theory has been worked out. */
  onPreparing(share: number): void
  /** Takes a chunk that has passed the check. */
  onChunk(scenario: number, chunk: Chunk): void
}

async function prepare({ store, run, scenarios, local, controller, onPreparing }: Execution): Promise<void> {
  const unprepared = scenarios.filter(({ index }) => !run.scenarios.some((info) => info.index === index))
  let done = 0
  const jobs = unprepared.map((scenario) => async () => {
    let share = 0
    const onProgress = (next: number): void => {
      done += next - share
      share = next
      onPreparing(done / unprepared.length)
    }
    const options = { signal: controller.signal, silenceSeconds: scenario.silence.preparation, onProgress }
    const attempt = (): Promise<ExperimentRun['scenarios'][number]> =>
      local.run<typeof prepareTask, number>('prepare', scenario, options)
    const info = await persist(scenario.isScript, attempt)
    store.runs.update(run.id, { scenarios: [info] })
    run.scenarios.push(info)
    onProgress(1)
  })
  await inParallel(jobs, () => local.depth, controller)
  run.scenarios.sort((a, b) => a.index - b.index)
}

/** Does whatever the store does not yet hold of a run, so starting, resuming and extending are one thing. */
export async function execute(execution: Execution): Promise<void> {
  const { store, run, scenarios, onChunk } = execution
  await prepare(execution)
  const wanted = (scenario: CheckedScenario): Iterable<ChunkRange> =>
    missingChunks(
      store.chunks.ranges(run.id, scenario.index),
      scenario.experiment.replications,
      batchSize(execution, scenario),
    )
  const check = secondOpinion(
    store.mismatches,
    run.id,
    scenarios.some(({ isScript }) => isScript),
  )
  await simulateBatches(execution, wanted, async (batch) => {
    await check(batch)
    onChunk(batch.scenario, batch.chunk)
  })
}
