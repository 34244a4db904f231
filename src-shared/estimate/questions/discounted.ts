import { randomlyStopped } from '../../estimators/discounted/observations'
import { compileExpression } from '../../expression/expression'
import { discountedTarget, type DiscountedExperiment } from '../../questions/discounted/target'
import type { Estimand } from '../estimand'
import { FEWEST_REPLICATIONS } from '../precision'

/** Randomly stopped runs, since they are unbiased and apply to every model, with or without cycles. */
export default function discounted(experiment: DiscountedExperiment): Estimand {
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
