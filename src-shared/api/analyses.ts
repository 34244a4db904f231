import { z } from 'zod'
import { analysisOptions, studyOptions, type Reading } from '../work/analysis/reading'
import type { RunHeader } from '../work/experiment/run'
import { method } from './method'

const file = z.strictObject({ path: z.string().min(1), name: z.string().min(1).max(500) })
export type DataFile = z.output<typeof file>

/** The one format whose form has fields of its own. */
export const JMT_LOGGER = 'JMT logger'

export interface TablePreview {
  columns: string[]
  rows: string[][]
  /** The tool that wrote the file, if it was recognised. */
  format: string | null
  notes: string[]
  /** The options given, with a proposal for the others. */
  reading: Reading
  /** What must still be chosen; null if nothing. */
  question: string | null
}

export const analysisMethods = {
  /** Reads only the start of the file. */
  'analyses.preview': method(z.strictObject({ file, options: analysisOptions })).returns<TablePreview>(),
  /** Stores one analysis, or one for each group. */
  'analyses.create': method(z.strictObject({ file, options: analysisOptions })).returns<RunHeader[]>(),
  /** Stores the answers after this warm-up is deleted, without reading the file. Null undoes the choice. */
  'analyses.cut': method(
    z.strictObject({ id: z.int().min(1), cut: z.number().min(0).nullable() }),
  ).returns<RunHeader>(),
  'analyses.summarize': method(z.strictObject({ file, options: studyOptions })).returns<RunHeader>(),
}
