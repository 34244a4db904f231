import { fromFailure } from '../../src-shared/base/errors'
import type { TaskReply, TaskRequest } from './messages'
import { WorkerLost, type AnyTask, type InputOf, type OutputOf, type TaskOptions, type TaskRunner } from './task'
import type { SpawnWorker, WorkerProcess } from './worker-process'

/** As many as the shortest run has chunks. */
const MOST_WARMED = 16

interface Job {
  request: TaskRequest
  options: TaskOptions<unknown>
  resolve(output: unknown): void
  reject(error: unknown): void
}

interface Slot {
  process: WorkerProcess
  job?: Job
  watchdog?: NodeJS.Timeout
}

/** Worker processes, started as they are needed, that take one task at a time. */
export class Pool implements TaskRunner {
  private readonly slots = new Set<Slot>()
  private waiting: Job[] = []
  private closed = false

  constructor(
    private readonly spawn: SpawnWorker,
    public size: number,
  ) {}

  run<T extends AnyTask, Progress = never>(
    name: string,
    input: InputOf<T>,
    options: TaskOptions<Progress> = {},
  ): Promise<OutputOf<T>> {
    const { signal } = options
    let abort = (): void => {}
    return new Promise<OutputOf<T>>((resolve, reject) => {
      if (this.closed) throw new Error('the workbench has closed')
      signal?.throwIfAborted()
      const job = { request: { name, input }, options, resolve, reject } as Job
      abort = () => {
        this.waiting = this.waiting.filter((other) => other !== job)
        for (const slot of this.slots) if (slot.job === job) this.discard(slot, signal!.reason)
        reject(signal!.reason)
      }
      signal?.addEventListener('abort', abort)
      if (options.urgent) return this.start(job)
      this.waiting.push(job)
      this.dispatch()
    }).finally(() => signal?.removeEventListener('abort', abort))
  }

  /** Starts workers and has them load a task's code, while what they are to do is still being worked out. */
  warm(name: string): void {
    while (!this.closed && this.slots.size < Math.min(this.size, MOST_WARMED)) {
      this.addSlot().process.send({ name, loadOnly: true } satisfies TaskRequest)
    }
  }

  close(): void {
    this.closed = true
    const error = new Error('the workbench has closed')
    for (const job of this.waiting.splice(0)) job.reject(error)
    for (const slot of this.slots) this.discard(slot, error)
  }

  private dispatch(): void {
    const busy = (): number => [...this.slots].filter(({ job }) => job && !job.options.urgent).length
    while (this.waiting.length > 0 && busy() < this.size) this.start(this.waiting.shift()!)
  }

  private start(job: Job): void {
    const slot = [...this.slots].find((candidate) => !candidate.job) ?? this.addSlot()
    slot.job = job
    const seconds = job.options.silenceSeconds
    if (seconds) {
      const lost = (): void => this.discard(slot, new WorkerLost(`gave no sign of life for ${Math.round(seconds)} s`))
      slot.watchdog = setTimeout(lost, Math.min(seconds * 1000, 2 ** 31 - 1))
    }
    slot.process.send(job.request)
  }

  private addSlot(): Slot {
    const slot: Slot = {
      process: this.spawn({
        onMessage: (reply) => this.receive(slot, reply as TaskReply),
        onExit: (reason) => this.discard(slot, new WorkerLost(`died (${reason})`)),
      }),
    }
    this.slots.add(slot)
    return slot
  }

  private receive(slot: Slot, reply: TaskReply): void {
    const { job } = slot
    if (!job || !this.slots.has(slot)) return
    slot.watchdog?.refresh()
    if ('alive' in reply) return
    if ('progress' in reply) return job.options.onProgress?.(reply.progress)
    clearTimeout(slot.watchdog)
    slot.job = slot.watchdog = undefined
    if ('failure' in reply) job.reject(fromFailure(reply.failure))
    else job.resolve(reply.output)
    this.dispatch()
    // One spare stays warm for urgent tasks.
    if (!slot.job && this.slots.size > this.size + 1) this.discard(slot, null)
  }

  private discard(slot: Slot, error: unknown): void {
    if (!this.slots.delete(slot)) return
    clearTimeout(slot.watchdog)
    slot.process.kill()
    slot.job?.reject(error)
    // Not at once: Electron can crash on a message posted from inside an exit listener.
    setImmediate(() => this.dispatch())
  }
}
