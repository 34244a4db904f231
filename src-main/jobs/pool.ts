import { hostname } from 'node:os'
import { fromFailure } from '../../src-shared/base/errors'
import type { TaskReply, TaskRequest } from './messages'
import { WorkerLost, type AnyTask, type InputOf, type OutputOf, type TaskOptions, type TaskRunner } from './task'
import type { WarmOptions } from './task'
import type { SpawnWorker, WorkerProcess } from './worker-process'

interface Job {
  request: TaskRequest
  options: TaskOptions<unknown>
  resolve(output: unknown): void
  reject(error: unknown): void
}

interface Slot {
  process: WorkerProcess
  number: number
  /** The tasks whose code it has been asked to load, and the calls that say when it has. */
  loads: Map<string, Promise<void>>
  onLoaded: Map<string, () => void>
  job?: Job
  watchdog?: NodeJS.Timeout
}

/** Worker processes, started as they are needed, that take one task at a time. */
export class Pool implements TaskRunner {
  private readonly slots = new Set<Slot>()
  private waiting: Job[] = []
  private started = 0
  private closed = false

  constructor(
    private readonly spawn: SpawnWorker,
    public size: number,
  ) {}

  get depth(): number {
    return 2 * this.size
  }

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
      if (options.avoid) this.waiting.unshift(job)
      else this.waiting.push(job)
      this.dispatch()
    }).finally(() => signal?.removeEventListener('abort', abort))
  }

  /** Makes `count` workers ready beside any that are busy. It never rejects: the task itself will meet any fault. */
  async warm(
    name: string,
    { count = this.size, input }: WarmOptions & { count?: number; input?: unknown } = {},
  ): Promise<number> {
    const idle = this.idleFor(name).slice(0, count)
    while (!this.closed && idle.length < count) idle.push(this.addSlot())
    const load = (slot: Slot): Promise<void> =>
      new Promise((resolve) => {
        slot.onLoaded.set(name, resolve)
        slot.process.send({ name, input, loadOnly: true } satisfies TaskRequest)
      })
    for (const slot of idle) if (!slot.loads.has(name)) slot.loads.set(name, load(slot))
    await Promise.all(idle.map(({ loads }) => loads.get(name)))
    return count
  }

  close(): void {
    this.closed = true
    const error = new Error('the workbench has closed')
    for (const job of this.waiting.splice(0)) job.reject(error)
    for (const slot of this.slots) this.discard(slot, error)
  }

  /** Those that have the task's code come first. */
  private idleFor(name: string): Slot[] {
    return [...this.slots].filter(({ job }) => !job).sort((a, b) => +b.loads.has(name) - +a.loads.has(name))
  }

  private dispatch(): void {
    const busy = (): number => [...this.slots].filter(({ job }) => job && !job.options.urgent).length
    for (const job of [...this.waiting]) {
      if (busy() >= this.size) return
      const avoided = this.size > 1 ? job.options.avoid?.process : undefined
      const slot = this.idleFor(job.request.name).find(({ number }) => number !== avoided)
      // Only the worker to avoid is free, and another soon will be.
      if (!slot && avoided && this.slots.size >= this.size && busy() > 0) continue
      this.waiting.splice(this.waiting.indexOf(job), 1)
      this.start(job, slot ?? this.addSlot())
    }
  }

  private start(job: Job, slot = this.idleFor(job.request.name)[0] ?? this.addSlot()): void {
    slot.job = job
    if (!slot.loads.has(job.request.name)) slot.loads.set(job.request.name, Promise.resolve())
    const seconds = job.options.silenceSeconds
    if (seconds) {
      const lost = (): void => this.discard(slot, new WorkerLost(`gave no sign of life for ${Math.round(seconds)} s`))
      slot.watchdog = setTimeout(lost, Math.min(seconds * 1000, 2 ** 31 - 1))
    }
    slot.process.send(job.request)
  }

  private addSlot(): Slot {
    const slot: Slot = {
      number: ++this.started,
      loads: new Map(),
      onLoaded: new Map(),
      process: this.spawn({
        onMessage: (reply) => this.receive(slot, reply as TaskReply),
        onExit: (reason) => this.discard(slot, new WorkerLost(`died (${reason})`)),
      }),
    }
    this.slots.add(slot)
    return slot
  }

  private receive(slot: Slot, reply: TaskReply): void {
    if ('loaded' in reply) return slot.onLoaded.get(reply.loaded)?.()
    const { job } = slot
    if (!job || !this.slots.has(slot)) return
    slot.watchdog?.refresh()
    if ('alive' in reply) return
    if ('progress' in reply) return job.options.onProgress?.(reply.progress)
    clearTimeout(slot.watchdog)
    slot.job = slot.watchdog = undefined
    job.options.onWorker?.({ machine: hostname(), process: slot.number })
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
    for (const resolve of slot.onLoaded.values()) resolve()
    // Not at once: Electron can crash on a message posted from inside an exit listener.
    setImmediate(() => this.dispatch())
  }
}
