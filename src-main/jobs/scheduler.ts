import type { RunEvent } from '../../src-shared/api/runs'
import { messageOf } from '../../src-shared/base/errors'
import type { Experiment } from '../../src-shared/questions/contract/experiment'
import type { RunStatus } from '../../src-shared/work/experiment/run'
import { explainFault } from '../store/database'
import type { RunChanges } from '../store/runs'
import type { Store } from '../store/store'
import { execute } from './execute'
import type { TaskRunner } from './task'
import { Totals } from './totals'

const UPDATE_MS = 400

type Stop = Extract<RunStatus, 'paused' | 'cancelled' | 'interrupted'>

/** Runs this program's experiments one after another, each on all the workers. */
export class Scheduler {
  private readonly jobs = new Map<number, { controller: AbortController; ended?: Promise<void> }>()
  private remote: TaskRunner | null = null

  constructor(
    private readonly store: Store,
    private readonly local: TaskRunner,
    private readonly emit: (event: RunEvent) => void,
  ) {}

  /** The workers in force: a cluster's if one is connected, and otherwise this machine's. */
  get runner(): TaskRunner {
    return this.remote ?? this.local
  }

  /** Where the chunks of runs that start from now on go; null for the local workers. */
  useRemote(runner: TaskRunner | null): void {
    this.remote = runner
  }

  /** @param id a queued run that this program holds */
  enqueue(id: number): void {
    this.jobs.set(id, { controller: new AbortController() })
    this.record(id, {})
    this.startNext()
  }

  /** Resolves when the run has stopped, to false if it was not this scheduler's. */
  async stop(id: number, status: Stop): Promise<boolean> {
    const job = this.jobs.get(id)
    if (!job) return false
    job.controller.abort(status)
    if (job.ended) await job.ended
    else if (this.jobs.delete(id)) this.record(id, { status })
    return true
  }

  async close(): Promise<void> {
    await Promise.all([...this.jobs.keys()].map((id) => this.stop(id, 'interrupted')))
  }

  private startNext(): void {
    const [first] = this.jobs
    if (!first || first[1].ended) return
    const [id, job] = first
    job.ended = this.perform(id, job.controller).then((announce) => {
      this.jobs.delete(id)
      announce()
      this.startNext()
    })
  }

  private record(id: number, changes: RunChanges, secondsLeft: number | null = null): void {
    this.emit({ type: 'run', run: this.store.runs.update(id, changes), secondsLeft })
  }

  /** Resolves to the step that records the ending, which must wait until the run has left the queue. */
  private async perform(id: number, controller: AbortController): Promise<() => void> {
    const { store } = this
    const run = store.runs.get<Experiment, null>(id)
    const totals = new Totals(store, run)
    const started = performance.now()
    const elapsed = (): number => (performance.now() - started) / 1000
    const soFar = (): RunChanges => ({ seconds: run.seconds + elapsed(), ...totals.summaries() })
    const failure = (error: unknown): RunChanges => ({
      status: 'failed',
      error: messageOf(explainFault(error, store.path)),
    })
    let pace: { at: number; done: number } | undefined
    let nextUpdate = 0

    const afterChunk = (): void => {
      const now = performance.now()
      if (now < nextUpdate) return
      if (!store.owners.holds(id)) throw new Error('another program has taken over this run')
      const { done } = store.runs.header(id)
      pace ??= { at: elapsed(), done }
      const secondsLeft = done > pace.done ? ((run.total - done) * (elapsed() - pace.at)) / (done - pace.done) : null
      this.record(id, soFar(), secondsLeft)
      // A large sweep's summaries are slow to write, so they are written less often.
      nextUpdate = now + Math.max(UPDATE_MS, 50 * (performance.now() - now))
    }

    let ending: RunChanges = { status: 'done' }
    try {
      this.record(id, { status: 'running' })
      await execute({ store, run, local: this.local, chunkRunner: this.runner, controller, afterChunk })
    } catch (error) {
      ending = typeof error === 'string' ? { status: error as Stop } : failure(error)
    }
    return () => {
      try {
        const changes = store.owners.holds(id) ? { ...soFar(), ...ending } : {}
        this.emit({ type: 'run', run: { ...store.runs.update(id, changes), ...ending }, secondsLeft: null })
      } catch (error) {
        // The store cannot take the ending either. The run will show as interrupted once this program has gone.
        this.emit({ type: 'run', run: { ...run, ...failure(error) }, secondsLeft: null })
      }
    }
  }
}
