import type { Failure } from '../../src-shared/errors'

export interface TaskRequest {
  name: string
  input: unknown
}

export type TaskReply = { progress: unknown } | { output: unknown } | { failure: Failure }
