import type { InputError } from '../../../src-shared/base/errors'
import type { Replication } from '../../../src-shared/work/analysis/analysis'
import type { Reading } from '../../../src-shared/work/analysis/reading'
import type { Format } from './formats'

/** How a table is to be read. */
export interface Proposal {
  reading: Reading
  format?: Format
  /** The time that a customer waited, if the table tells. */
  wait?: string
  /** Choices that were made for the user, and that another reading would overturn. */
  doubts: string[]
  /** What stops the reading from being used. */
  question?: InputError
}

/** What a reader makes of the table by following a proposal. */
export interface Read {
  rows: number
  replications: Replication[]
  quantity: string
  unfinished?: number
}
