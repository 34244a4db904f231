/**
 * A chunk is a BullMQ job, and its reply is published on a channel named for the job. The job is wanted for as long as
 * its coordinator listens there, so a paused run or a dead coordinator leaves no work behind. A wanted job that has gone
 * from Redis without a reply is sent again, and only the first reply counts.
 */
import type { Failure } from '../../../src-shared/base/errors'
import type { Chunk } from '../../../src-shared/work/experiment/chunk'
import { ENGINE_VERSION } from '../../../src-shared/work/experiment/run'

export const PREFIX = 'tare'
/** How often each side checks on the other. */
export const BEAT_MS = 1000

/** A worker listens only to the queues of its own engine, and to that of scripts only if it may run them. */
export const queueName = (scripts: boolean): string => `engine-${ENGINE_VERSION}${scripts ? '-scripts' : ''}`
export const replyChannel = (jobId: string): string => `${PREFIX}:reply:${jobId}`

export interface ChunkJob {
  /** The ChunkOrder, in devalue's JSON, which keeps every bit of a number. */
  order: string
  silenceSeconds?: number
}

/** `lost` says that the worker's process died or hung, so the chunk may be tried again. */
export type ChunkReply = { chunk: Chunk } | { failure: Failure; lost: boolean }
