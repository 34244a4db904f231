import type { Failure } from '../../src-shared/base/errors'

export interface TaskRequest {
  name: string
  input?: unknown
  /** Asks for no work, and for `loaded` as the reply. */
  loadOnly?: boolean
}

export type TaskReply =
  { alive: true } | { loaded: string } | { progress: unknown } | { output: unknown } | { failure: Failure }
