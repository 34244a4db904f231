import { setMaxListeners } from 'node:events'
import { chunkSize, keptReplications, missingChunks } from '../../src-shared/work/experiment/chunk'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import type { Store } from '../store/store'
import { persist } from './persist'
import type { TaskRunner } from './task'
import type checkTask from './tasks/check'
import type batchTask from './tasks/batch'
import type prepareTask from './tasks/prepare'

export interface Execution {
  store: Store
  /** Its `scenarios` are filled in as they are prepared. */
  run: ExperimentRun
  local: TaskRunner
  chunkRunner: TaskRunner
  /** Aborted, with the error as its reason, when any part fails. */
  controller: AbortController
  afterChunk(): void
}

/** Works through `jobs`, `width` at a time. The first failure stops the rest; all have ended when this does. */
async function inParallel(
  jobs: Iterator<() => Promise<void>>,
  width: number,
  controller: AbortController,
): Promise<void> {
  const lane = async (): Promise<void> => {
    for (let job = jobs.next(); !job.done && !controller.signal.aborted; job = jobs.next()) await job.value()
  }
  await Promise.all(Array.from({ length: width }, () => lane().catch((error) => controller.abort(error))))
  controller.signal.throwIfAborted()
}

/** Does whatever the store does not yet hold of a run, so starting, resuming and extending are one thing. */
export async function execute({ store, run, local, chunkRunner, controller, afterChunk }: Execution): Promise<void> {
  const { signal } = controller
  setMaxListeners(0, signal)
  // Consent was given before the run was queued.
  const input = { experiment: run.design, allowScripts: true }
  const { scenarios } = await persist(false, () => local.run<typeof checkTask>('check', input, { signal }))

  const unprepared = scenarios.filter(({ index }) => !run.scenarios.some((info) => info.index === index))
  const preparations = unprepared.map((scenario) => async () => {
    const options = { signal, silenceSeconds: scenario.silence.preparation }
    const info = await persist(scenario.isScript, () => local.run<typeof prepareTask>('prepare', scenario, options))
    store.runs.update(run.id, { scenarios: [info] })
    run.scenarios.push(info)
  })
  await inParallel(preparations.values(), local.size, controller)
  run.scenarios.sort((a, b) => a.index - b.index)

  function* chunks(): Generator<() => Promise<void>> {
    for (const { index, experiment, events, isScript, silence } of scenarios) {
      const truth = run.scenarios[index].truth?.value ?? null
      const keep = keptReplications(experiment, scenarios.length)
      const size = chunkSize(experiment, events)
      const options = { signal, silenceSeconds: silence.chunk }
      for (const range of missingChunks(store.chunks.ranges(run.id, index), experiment.replications, size)) {
        yield async () => {
          const order = { experiment, truth, keep, ranges: [range] }
          const [chunk] = await persist(isScript, () =>
            chunkRunner.run<typeof batchTask, null>('batch', order, options),
          )
          store.chunks.add(run.id, index, chunk)
          afterChunk()
        }
      }
    }
  }
  // Twice the workers, so that each has its next chunk waiting while the last is stored.
  await inParallel(chunks(), 2 * (await chunkRunner.warm('batch', { signal })), controller)
}
