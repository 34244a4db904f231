import type { Stretches } from '../../math/statistics/batch-means'
import type { Run } from '../experiment/run'
import type { AnalysisOptions, TableKind } from './reading'

/** One replication, as consecutive stretches. Only `steps` and `cycles` have weights other than 1. */
export interface Replication extends Stretches {
  /** 1 where a stretch begins at a regeneration. It has one more entry, for the end of the last stretch. */
  starts: Uint8Array
  costs?: Float64Array
  /** Its value in the replication column, or its file's name. Groups that share labels are compared in pairs. */
  label?: string
}

/** A simulator's output, whatever file it came from. */
export interface Output {
  kind: TableKind
  replications: Replication[]
}

/** Customers who were turned away, balked or left unserved, and their share of all who came. */
export interface Lost {
  count: number
  share: number
}

/** What a reader makes of one group of rows. A file that is not grouped is one group. */
export interface Group extends Output {
  /** The grouping column, or `file`, and this group's value in it. Null unless the rows were grouped. */
  by: { column: string; label: string } | null
  /** All that was given or proposed, with one `value`: enough to analyze this group alone again. */
  options: AnalysisOptions
  format: string | null
  quantity: string
  rows: number
  unfinished: number
  lost: Lost | null
  notes: string[]
  warnings: string[]
}

/** What is not known is null. */
export interface Answer {
  estimator: string
  estimate: number | null
  se: number | null
  low: number | null
  high: number | null
  /** How much of the start of each replication was deleted. */
  cut?: number
}

/** The output in short, which is enough to draw it and to move the cut. Position 0 is each replication's start. */
export interface Digest {
  /** The weight of one block of one replication. */
  width: number
  /** Independent sets of replications, each summed block by block. */
  strands: { rewards: number[]; weights: number[] }[]
}

export interface Plots {
  /** The start of the first replication, as [position, value], and the regenerations in it. */
  opening: [number, number][]
  regenerations: number[]
  running: { at: number; estimate: number; low: number | null; high: number | null }[]
  lengths: { from: number; to: number; count: number }[]
  /** From lag 1, over `count` cycles or stretches. */
  autocorrelation: { of: 'cycles' | 'observations' | 'steps' | 'blocks'; count: number; values: number[] }
}

/** All that a cut of the user's choosing can change. */
export interface Verdict {
  recommended: string
  reason: string
  warnings: string[]
  /** The run length in all, and that needed for the chosen precision. */
  runLength: { unit: string; observed: number; needed: number | null }
  plots: Plots
}

export interface Findings extends Verdict {
  kind: TableKind
  replications: number
  cycles: number
  estimates: Answer[]
  digest: Digest
  /** Those of the warnings that are about what MSER kept. */
  mserWarnings?: string[]
}

export interface Analysis extends Findings {
  /** The tool that wrote the file, if it was recognised. */
  format: string | null
  quantity: string
  /** Rows used, after any filter. */
  rows: number
  unfinished: number
  /** How the file was read, and all that was left out. */
  notes: string[]
  /** The verdict that the user's cut has replaced, if there is such a cut. */
  uncut?: Verdict
}

export interface Source {
  file: string
  sha256: string
}

export type AnalysisRun = Run<Source & { options: AnalysisOptions }, Analysis>

export const answerBy = ({ estimates }: Pick<Findings, 'estimates'>, name: string): Answer | undefined =>
  estimates.find(({ estimator }) => estimator === name)

export const recommendedOf = (findings: Pick<Findings, 'estimates' | 'recommended'>): Answer =>
  answerBy(findings, findings.recommended)!

/** What the weights count, for each kind of table. */
export const UNITS = { cycles: 'units of length', series: 'observations', steps: 'time units', customers: 'customers' }
