import { z } from 'zod'
import { choicesSchema } from '../results/choices'
import type { Comparison } from '../views/report/comparison'
import { allSections } from '../views/report/sections'
import type { RunHeader } from '../work/experiment/run'
import { method } from './method'
import { runId } from './runs'

/** By file extension. */
export const reportFormats = { html: 'HTML', pdf: 'PDF', md: 'Markdown', tex: 'LaTeX' }
export const exportFormats = { csv: 'CSV', json: 'JSON', xlsx: 'Excel', tare: 'Tare bundle' }
export const fileFormats = { ...reportFormats, ...exportFormats }
export type FileFormat = keyof typeof fileFormats

export const MAX_COMPARED = 20

const ids = z.array(runId).refine((list) => new Set(list).size === list.length, 'a run is listed twice; remove one')

export const fileRequest = z.strictObject({
  ids: ids.min(1),
  format: z.enum(Object.keys(fileFormats) as FileFormat[]),
  /** What follows a report's first page; by default, the usual sections. */
  sections: z.array(z.enum(allSections)).optional(),
  /** For one run. Reports, CSV and Excel follow them; JSON and bundles always hold the run whole. */
  choices: choicesSchema.optional(),
})
export type FileRequest = z.output<typeof fileRequest>

export interface WrittenFile {
  content: Uint8Array
  /** What the format could not hold, and how to get it. */
  notice: string | null
}

export const reportMethods = {
  /** Each later run against the first. */
  'reports.compare': method(z.strictObject({ ids: ids.min(2).max(MAX_COMPARED) })).returns<Comparison>(),
  /** A report of several runs is their comparison. `name` is a file name to suggest. */
  'reports.file': method(fileRequest).returns<WrittenFile & { name: string }>(),
  /** Adds all of a bundle's runs, or none. */
  'reports.import': method(z.strictObject({ path: z.string().min(1) })).returns<RunHeader[]>(),
}
