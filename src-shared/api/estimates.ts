import { z } from 'zod'
import type { RunHeader } from '../work/experiment/run'
import { method } from './method'
import { allowScripts, runId } from './runs'

const WEEK = 7 * 24 * 3600
/** The time limit of a run that asks only for a precision, and of one replication of a command. */
export const DEFAULT_SECONDS = 3600

/** Either `experiment` or `command`, and at least one of `seconds`, `absolute` and `relative`. */
export const estimateRequest = z.strictObject({
  experiment: z.unknown().optional(),
  command: z
    .array(z.string().regex(/^[^\0]*$/))
    .min(1)
    .max(1000)
    .optional(),
  folder: z.string().optional(),
  function: z.string().max(10_000).optional(),
  timeout: z.number().positive().max(WEEK).default(DEFAULT_SECONDS),
  seconds: z.number().positive().max(WEEK).optional(),
  absolute: z.number().positive().optional(),
  relative: z.number().positive().lt(1).optional(),
  confidence: z.number().min(0.5).lt(1).optional(),
  seed: z.string().max(1000).optional(),
  allowScripts,
})
export type EstimateRequest = z.output<typeof estimateRequest>

export const estimateMethods = {
  /** Starts at once, beside any experiment that is running. `run` events tell of its progress. */
  'estimates.start': method(estimateRequest).returns<RunHeader>(),
  /** Ends an estimate now, with the answer so far. */
  'estimates.stop': method(z.strictObject({ id: runId })).returns<RunHeader>(),
}
