import type { Expression } from '../../../src-shared/math/expression/expression'
import type { Share } from '../../../src-shared/work/live/answer'
import type { FailedReplication } from '../../../src-shared/work/live/run'

/** When a crew is to stop. */
export interface Limits {
  /** As `Date.now()` tells time. */
  deadline: number
  /** Every worker stops at once, whatever it has finished. */
  halt: AbortSignal
}

/** Workers that make replications side by side. Its fields change as they work. */
export interface Crew {
  quantity: string
  unit: string
  /** The smallest sample that may end a run by its precision. */
  fewest: number
  warnings: string[]
  /** Null until the outputs are known. */
  g: Expression | null
  /** One to a worker; null until it has finished a replication. */
  shares: (Share | null)[]
  failed: number
  failures: FailedReplication[]
  /** Resolves once no worker is left. */
  work(limits: Limits): Promise<void>
}

/** Runs one job to a worker. The first to fail halts the rest, and its error is thrown once they have ended. */
export async function allWorkers(
  count: number,
  halt: AbortSignal,
  job: (worker: number, halt: AbortSignal) => Promise<void>,
): Promise<void> {
  const fault = new AbortController()
  const jobs = Array.from({ length: count }, (_, worker) =>
    job(worker, AbortSignal.any([halt, fault.signal])).catch((error) => fault.abort(error)),
  )
  await Promise.all(jobs)
  fault.signal.throwIfAborted()
}
