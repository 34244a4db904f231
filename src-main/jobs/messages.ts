import type { Failure } from '../../src-shared/base/errors'

export interface TaskRequest {
  name: string
  input?: unknown
  /** Asks for `loaded` as the only reply. Given an input, the task is done first, so that its code is compiled too. */
  loadOnly?: boolean
}

export type TaskReply =
  { alive: true } | { loaded: string } | { progress: unknown } | { output: unknown } | { failure: Failure }
