import { missingChunks, type Chunk } from '../../src-shared/work/experiment/chunk'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import type { Store } from '../store/store'
import { simulateBatches, sizeOfChunks, type Wanted } from './batches'
import { inParallel } from './parallel'
import { persist } from './persist'
import { secondOpinion } from './second-opinion'
import type { TaskRunner } from './task'
import type { CheckedScenario } from './tasks/check'
import type prepareTask from './tasks/prepare'

export interface Execution {
  store: Store
  /** Its `scenarios` are filled in as they are prepared. */
  run: ExperimentRun
  scenarios: CheckedScenario[]
  local: TaskRunner
  chunkRunner: TaskRunner
  /** Aborted, with the error as its reason, when any part fails. */
  controller: AbortController
  /** Is told what share of the scenarios' truth and theory has been worked out. */
  onPreparing(share: number): void
  /** Takes chunks that have passed the check. */
  onChunks(scenario: number, chunks: Chunk[]): void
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
  const { store, run, scenarios, chunkRunner, controller, onChunks } = execution
  await prepare(execution)
  const wanted = scenarios.map((scenario): Wanted => {
    const { index, experiment } = scenario
    const stored = store.chunks.ranges(run.id, index)
    return {
      scenario,
      truth: run.scenarios[index].truth?.value ?? null,
      ranges: missingChunks(stored, experiment.replications, sizeOfChunks(scenario)),
      replications: stored.reduce((left, { count }) => left - count, experiment.replications),
    }
  })
  const check = secondOpinion(
    store.mismatches,
    run.id,
    scenarios.some(({ isScript }) => isScript),
  )
  await simulateBatches(chunkRunner, wanted, controller, async (batch) => {
    await check(batch)
    onChunks(batch.scenario, batch.chunks)
  })
}
