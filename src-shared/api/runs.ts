import { z } from 'zod'
import type { Trace, Truth } from '../questions/contract/question'
import type { Replay, KeptEstimates } from '../work/experiment/results'
import { runKinds, runStatuses, type Run, type RunHeader } from '../work/experiment/run'
import { method } from './method'

export const runId = z.int().positive()
const oneRun = z.strictObject({ id: runId })
const someRuns = z.strictObject({ ids: z.array(runId).min(1) })
const scenario = z.int().min(0).default(0)
/** The user's consent to run the code in a model. It is never stored. */
export const allowScripts = z.boolean().default(false)

export const runQuery = z.strictObject({
  /** Words to find in the name, notes, tags, question or model type. */
  search: z.string().max(500).optional(),
  kind: z.enum(runKinds).optional(),
  statuses: z.array(z.enum(runStatuses)).optional(),
  question: z.string().optional(),
  tag: z.string().optional(),
  starred: z.boolean().optional(),
  sort: z.enum(['created', 'name', 'status', 'kind', 'seconds', 'result', 'parameter']).default('created'),
  /** The dotted path in a design to sort by, with the sort `parameter`. */
  parameter: z.string().max(1000).optional(),
  /** Gives each run as a `RunLine`, with its design and a digest of its results. */
  lines: z.boolean().optional(),
  descending: z.boolean().default(true),
  offset: z.int().min(0).default(0),
  limit: z.int().positive().optional(),
})
export type RunQuery = z.output<typeof runQuery>

export const runLabels = z.strictObject({
  name: z.string().trim().min(1).max(500).optional(),
  notes: z.string().max(100_000).optional(),
  tags: z.array(z.string().trim().min(1).max(100)).max(100).optional(),
  starred: z.boolean().optional(),
})
export type RunLabels = z.output<typeof runLabels>

export const settings = z.strictObject({
  /** Null for one to a core. */
  workers: z.int().min(1).max(1024).nullable().default(null),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  /** The Design screen's drafts, as JSON text. */
  draft: z.string().nullable().default(null),
})
export type Settings = z.output<typeof settings>

/** What a short trial on a worker shows before a run. */
export interface Preview {
  /** For the first scenario; null where it would take a reference run. */
  truth: Truth | null
  warnings: string[]
  seconds: number
}

export type RunEvent = {
  type: 'run'
  run: RunHeader
  secondsLeft: number | null
  /** While truth and theory are worked out, before any replication: the share of that which is done. */
  preparing?: number
}

export const runMethods = {
  'runs.preview': method(z.strictObject({ experiment: z.unknown(), allowScripts })).returns<Preview>(),
  /** Checks and stores the experiment, and queues it. Events tell of its progress. */
  'runs.start': method(z.strictObject({ experiment: z.unknown(), allowScripts })).returns<RunHeader>(),
  'runs.resume': method(oneRun.extend({ allowScripts })).returns<RunHeader>(),
  /** Adds this many replications to every scenario. */
  'runs.extend': method(oneRun.extend({ replications: z.int().positive(), allowScripts })).returns<RunHeader>(),
  'runs.pause': method(oneRun).returns<RunHeader>(),
  'runs.cancel': method(oneRun).returns<RunHeader>(),
  /** While a run goes on, its results are those of the replications so far. */
  'runs.get': method(oneRun).returns<Run>(),
  'runs.list': method(runQuery).returns<{ runs: RunHeader[]; total: number; tags: string[] }>(),
  'runs.label': method(runLabels.extend({ id: runId })).returns<RunHeader>(),
  'runs.delete': method(someRuns).returns<void>(),
  'runs.restore': method(someRuns).returns<void>(),
  'runs.estimates': method(oneRun.extend({ scenario, budget: z.number() })).returns<KeptEstimates[]>(),
  /** Replications count from 0. */
  'runs.replay': method(oneRun.extend({ replication: z.int().min(0), allowScripts })).returns<Replay>(),
  'runs.trace': method(
    oneRun.extend({ scenario, replication: z.int().min(0), budget: z.number().positive(), allowScripts }),
  ).returns<Trace | null>(),
  'settings.get': method(z.strictObject({})).returns<Settings & { database: string; cores: number; version: string }>(),
  'settings.set': method(z.strictObject({ settings })).returns<void>(),
}
