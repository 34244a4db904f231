import { randomUUID } from 'node:crypto'
import { Queue } from 'bullmq'
import { parse, stringify } from 'devalue'
import type { Redis } from 'ioredis'
import type { ClusterStatus } from '../../../src-shared/api/cluster'
import { fromFailure, InputError, messageOf } from '../../../src-shared/base/errors'
import { runsCode } from '../../../src-shared/work/experiment/check'
import type { ChunkOrder } from '../../../src-shared/work/experiment/chunk'
import { ENGINE_VERSION } from '../../../src-shared/work/experiment/run'
import { WorkerLost, type AnyTask, type InputOf, type OutputOf, type TaskOptions, type TaskRunner } from '../task'
import { addressOf, connectRedis } from './connection'
import { BEAT_MS, PREFIX, queueName, replyChannel, type ChunkJob, type ChunkReply } from './protocol'
import { members, type Member } from './roll'

/** Enough chunks stay queued for workers that join after a run has begun. */
const LEAST_SIZE = 64
const CLOSED = 'the cluster was disconnected; resume the run'

interface Pending {
  id: string
  queue: Queue<ChunkJob>
  job: ChunkJob
  scripts: boolean
  /** Since Redis last showed a worker that could take it. Beats, unlike a clock, stop while this machine sleeps. */
  unservedBeats: number
  resolve(chunk: unknown): void
  reject(error: unknown): void
}

function patienceSeconds(): number {
  const seconds = Number(process.env.TARE_REDIS_PATIENCE ?? 20)
  if (seconds >= 2) return seconds
  throw new InputError('TARE_REDIS_PATIENCE must be a number of seconds, 2 or more')
}

const ignore = (): void => {}

/** The coordinator's side of the protocol: runs chunks on `tare worker` processes. */
export class ClusterRunner implements TaskRunner {
  /** By reply channel. */
  private readonly pending = new Map<string, Pending>()
  private readonly queues: Queue<ChunkJob>[]
  private readonly listener: Redis
  private readonly timer = setInterval(() => this.beat(), BEAT_MS)
  private roll: Member[] = []
  private heardAt = 0
  private checking = false
  private closed = false

  static async connect(url: string): Promise<ClusterRunner> {
    const patience = patienceSeconds()
    const runner = new ClusterRunner(await connectRedis(url), patience)
    await runner.check().catch((error) => {
      runner.close()
      throw error
    })
    return runner
  }

  private constructor(
    private readonly redis: Redis,
    private readonly patience: number,
  ) {
    const options = {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 0 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }
    this.queues = [false, true].map((scripts) => new Queue<ChunkJob>(queueName(scripts), options).on('error', ignore))
    this.listener = redis.duplicate().on('error', ignore)
    this.listener.on('message', (channel, text) => this.receive(channel, text))
  }

  get size(): number {
    return Math.max(LEAST_SIZE, this.status.workers)
  }

  get busy(): boolean {
    return this.pending.size > 0
  }

  get status(): ClusterStatus {
    const count = (test: (member: Member) => boolean): number =>
      this.roll.filter(test).reduce((sum, { processes }) => sum + processes, 0)
    return {
      address: addressOf(this.redis),
      reachable: this.redis.status === 'ready' && performance.now() - this.heardAt < 5 * BEAT_MS,
      workers: count(({ engine }) => engine === ENGINE_VERSION),
      scriptWorkers: count(({ engine, allowScripts }) => engine === ENGINE_VERSION && allowScripts),
      otherEngines: count(({ engine }) => engine !== ENGINE_VERSION),
    }
  }

  /** Workers run the task "chunk" and no other. */
  run<T extends AnyTask, Progress = never>(
    _name: string,
    order: InputOf<T>,
    { signal, silenceSeconds }: TaskOptions<Progress> = {},
  ): Promise<OutputOf<T>> {
    const id = randomUUID()
    const channel = replyChannel(id)
    const scripts = runsCode((order as ChunkOrder).experiment)
    const queue = this.queues[Number(scripts)]
    const abort = (): void => this.pending.get(channel)?.reject(signal!.reason)
    return new Promise<OutputOf<T>>((resolve, reject) => {
      if (this.closed) throw new Error(CLOSED)
      signal?.throwIfAborted()
      signal?.addEventListener('abort', abort)
      const job = { order: stringify(order), silenceSeconds }
      this.pending.set(channel, { id, queue, job, scripts, unservedBeats: 0, resolve, reject } as Pending)
      this.send(channel)
    })
      .catch((error: unknown) => {
        // In one write, so that it is done even if the connection closes next.
        this.redis.multi().lrem(queue.toKey('wait'), 0, id).del(queue.toKey(id)).exec().catch(ignore)
        throw error
      })
      .finally(() => {
        signal?.removeEventListener('abort', abort)
        this.pending.delete(channel)
        this.listener.unsubscribe(channel).catch(ignore)
      })
  }

  close(): void {
    this.closed = true
    clearInterval(this.timer)
    for (const { reject } of this.pending.values()) reject(new Error(CLOSED))
    this.listener.disconnect()
    this.redis.disconnect()
  }

  private send(channel: string): void {
    const add = async (): Promise<void> => {
      await this.listener.subscribe(channel)
      const pending = this.pending.get(channel)
      await pending?.queue.add('chunk', pending.job, { jobId: pending.id })
    }
    add().catch((error: Error) => {
      // A broken connection is mended by a later beat. A refusal, as from a full server, would only be repeated.
      if (error.name !== 'ReplyError' || error.message.startsWith('LOADING')) return
      this.pending.get(channel)?.reject(new Error(`Redis refused a chunk: ${error.message}`))
    })
  }

  private receive(channel: string, text: string): void {
    const pending = this.pending.get(channel)
    try {
      const reply: ChunkReply = parse(text)
      if ('chunk' in reply) return pending?.resolve(reply.chunk)
      const error = fromFailure(reply.failure)
      pending?.reject(reply.lost ? Object.assign(new WorkerLost(''), { message: error.message }) : error)
    } catch (error) {
      pending?.reject(new Error(`a worker's reply is unreadable: ${messageOf(error)}`))
    }
  }

  /** Reads the roll of workers, and sends again whatever Redis has lost. */
  private async check(): Promise<void> {
    this.roll = await members(this.redis)
    this.heardAt = performance.now()
    const { workers, scriptWorkers } = this.status
    const checks = [...this.pending].map(async ([channel, pending]) => {
      if (pending.scripts ? scriptWorkers : workers) pending.unservedBeats = 0
      if (!(await this.redis.exists(pending.queue.toKey(pending.id))) && this.pending.has(channel)) this.send(channel)
    })
    await Promise.all(checks)
  }

  private beat(): void {
    for (const pending of this.pending.values()) {
      if (pending.unservedBeats++ * BEAT_MS >= this.patience * 1000) pending.reject(new Error(this.whyUnserved()))
    }
    if (this.checking) return
    this.checking = true
    this.check()
      .catch(ignore)
      .finally(() => (this.checking = false))
  }

  private whyUnserved(): string {
    const { address, reachable, workers, otherEngines } = this.status
    if (!reachable) return `Redis at ${address} has not answered for ${this.patience} s; start it, then resume the run`
    if (workers > 0)
      return `no worker at ${address} may run scripts; start one with --allow-scripts, then resume the run`
    if (otherEngines > 0) {
      return `the workers at ${address} have another engine version and refuse the work; give them this version of Tare`
    }
    return `no workers at ${address} for ${this.patience} s; start "tare worker --redis URL", then resume the run`
  }
}
