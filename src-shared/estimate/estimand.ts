import { studyOf } from '../experiment/check'
import type { Experiment } from '../experiment/experiment'
import type { Expression } from '../expression/expression'
import type { Streams } from '../random/stream'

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

/** Each file in `questions/` is named for the question that it puts so. */
const forms = import.meta.glob<(experiment: Experiment) => Estimand>('./questions/*.ts', {
  eager: true,
  import: 'default',
})

/** Quick, and runs no user code. */
export function estimandOf(experiment: Experiment): Estimand & { quantity: string } {
  const { quantity } = studyOf(experiment)
  return { quantity, ...forms[`./questions/${experiment.question}.ts`](experiment) }
}
