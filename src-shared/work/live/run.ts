import type { Experiment } from '../../questions/contract/experiment'
import type { Run } from '../experiment/run'
import type { BestAnswer } from './answer'
import type { Precision } from './precision'

export interface OutsideCommand {
  /** The program and its arguments, in which `{seed}` is replaced. */
  command: string[]
  folder?: string
  function?: string
  /** The seconds after which one replication has failed. */
  timeout: number
}

export type EstimateDesign = Precision & { seconds: number; confidence: number; seed: string } & (
    OutsideCommand | { experiment: Experiment }
  )

export interface FailedReplication {
  seed: number
  /** Completes the sentence "the command …". */
  reason: string
  errorOutput: string
}

export interface EstimateOutcome extends BestAnswer {
  quantity: string
  /** What `replications` counts, such as "cycles". */
  unit: string
  /** How many each worker finished. */
  counts: number[]
  /** The answer as it went, thinned. */
  trail: { seconds: number; estimate: number; low: number; high: number }[]
  failed: number
  /** The first of those that failed. */
  failures: FailedReplication[]
  /** Why it stops; null until it does. The last two are for a run that failed. */
  ending: 'deadline' | 'precision' | 'stopped' | 'bad-input' | 'fault' | null
  warnings: string[]
}

export type EstimateRun = Run<EstimateDesign, EstimateOutcome>
