import { randomUUID } from 'node:crypto'
import { Worker, type Job } from 'bullmq'
import { parse, stringify } from 'devalue'
import type { Redis } from 'ioredis'
import { z } from 'zod'
import { messageOf, toFailure } from '../../../src-shared/base/errors'
import { parseWith } from '../../../src-shared/base/schema-errors'
import { parseExperiment, requireConsent } from '../../../src-shared/work/experiment/check'
import { ENGINE_VERSION } from '../../../src-shared/work/experiment/run'
import { WorkerLost, type TaskRunner } from '../task'
import type chunkTask from '../tasks/chunk'
import { BEAT_MS, PREFIX, queueName, replyChannel, type ChunkJob, type ChunkReply } from './protocol'
import { leave, sign } from './roll'

/** A killed worker's chunks go back to the queue when its locks run out. */
const LOCK_MS = 6 * BEAT_MS

const orderSchema = z.strictObject({
  experiment: z.unknown(),
  first: z.int().min(0),
  count: z.int().positive(),
  truth: z.number().nullable(),
  keep: z.int().min(0),
})

export interface Service {
  redis: Redis
  pool: TaskRunner
  allowScripts: boolean
  warn(message: string): void
}

/** The worker's side of the protocol. Resolves, once it is on the roll, to the function that stops it. */
export async function serveChunks({ redis, pool, allowScripts, warn }: Service): Promise<() => Promise<void>> {
  const member = { id: randomUUID(), engine: ENGINE_VERSION, processes: pool.size, allowScripts }
  /** The chunks in hand, with their reply channels. */
  const held = new Map<AbortController, string>()
  const isWanted = async (channel: string): Promise<boolean> => Number((await redis.pubsub('NUMSUB', channel))[1]) > 0

  async function simulate({ order, silenceSeconds }: ChunkJob, signal: AbortSignal): Promise<ChunkReply> {
    try {
      const checked = parseWith(orderSchema, parse(order))
      const experiment = parseExperiment(checked.experiment)
      requireConsent(experiment, allowScripts)
      const options = { signal, silenceSeconds }
      return { chunk: await pool.run<typeof chunkTask, null>('chunk', { ...checked, experiment }, options) }
    } catch (error) {
      return { failure: toFailure(error), lost: error instanceof WorkerLost }
    }
  }

  async function take({ id, data }: Job<ChunkJob>): Promise<void> {
    const channel = replyChannel(id!)
    const controller = new AbortController()
    held.set(controller, channel)
    try {
      if (!(await isWanted(channel))) return
      const reply = await simulate(data, controller.signal)
      if (!controller.signal.aborted) await redis.publish(channel, stringify(reply))
    } finally {
      held.delete(controller)
    }
  }

  async function beat(): Promise<void> {
    await sign(redis, member)
    for (const [controller, channel] of held) if (!(await isWanted(channel))) controller.abort()
  }

  function report(error: unknown): void {
    // A chunk that its coordinator has withdrawn, or that a restart has emptied from Redis, is no fault.
    if (!/Missing (key|lock)|renew lock/i.test(messageOf(error))) warn(messageOf(error))
  }

  const options = {
    connection: redis,
    prefix: PREFIX,
    concurrency: pool.size,
    lockDuration: LOCK_MS,
    stalledInterval: BEAT_MS,
    runRetryDelay: BEAT_MS,
  }
  await beat()
  const workers = (allowScripts ? [false, true] : [false]).map((scripts) =>
    new Worker<ChunkJob>(queueName(scripts), take, options).on('error', report),
  )
  const timer = setInterval(() => redis.status === 'ready' && beat().catch(report), BEAT_MS)

  return async () => {
    clearInterval(timer)
    const closing = workers.map((worker) => worker.close())
    // A job that ends without a reply is sent again by its coordinator.
    for (const controller of held.keys()) controller.abort()
    await Promise.all([...closing, leave(redis, member)])
  }
}
