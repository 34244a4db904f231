import type { Failure } from '../../src-shared/base/errors'

export interface TaskRequest {
  name: string
  input?: unknown
  /** Asks for no work and no reply. */
  loadOnly?: boolean
}

export type TaskReply = { alive: true } | { progress: unknown } | { output: unknown } | { failure: Failure }
