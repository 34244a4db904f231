import { compileExpression } from '../../math/expression/expression'
import { FEWEST_REPLICATIONS, type Estimand } from '../contract/estimand'
import { randomlyStopped } from './observations'
import { discountedTarget, type DiscountedExperiment } from './target'

/** Randomly stopped runs, since they are unbiased and apply to every model, with or without cycles. */
export function estimand(experiment: DiscountedExperiment): Estimand {
  const target = discountedTarget(experiment)
  return {
    unit: 'replications',
    fewest: FEWEST_REPLICATIONS,
    warnings: [],
    outputs: 1,
    g: compileExpression('cost', ['cost'], 'question'),
    open(streams) {
      const sources = target.open(streams)
      const observe = randomlyStopped(sources.timed('randomized'), sources.stream('stopping time').exponentials())
      return (values) => observe(values, Infinity)
    },
  }
}
