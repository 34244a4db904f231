import type { Expression } from '../../math/expression/expression'
import type { Streams } from '../../math/random/stream'

/** A question put as a function g of the means of independent vectors, which is what the deadline rule needs. */
export interface Estimand {
  /** What one vector comes from, such as "cycles". */
  unit: string
  /** The smallest sample whose interval is trusted. */
  fewest: number
  warnings: string[]
  outputs: number
  g: Expression
  open(streams: Streams): (values: Float64Array) => unknown
}

/** Below this many replications a narrow interval may be luck. */
export const FEWEST_REPLICATIONS = 100
/** Cycles are far more skewed than whole runs are. */
export const FEWEST_CYCLES = 10_000

/** What is wanted beyond the mean of the main measure in one scenario. */
export interface Wanted {
  all: boolean
  quantiles: boolean
  /** Whether other scenarios are to see the same random numbers. */
  paired: boolean
}
