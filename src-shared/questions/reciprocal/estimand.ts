import { compileExpression } from '../../math/expression/expression'
import { FEWEST_REPLICATIONS, type Estimand } from '../contract/estimand'
import { reciprocalTarget, type ReciprocalExperiment } from './target'

export function estimand(experiment: ReciprocalExperiment): Estimand {
  const target = reciprocalTarget(experiment)
  return {
    unit: 'draws',
    fewest: FEWEST_REPLICATIONS,
    warnings:
      target.exact?.meanSquare === Infinity
        ? ['The draws have no finite variance, so the interval cannot be trusted.']
        : [],
    outputs: 1,
    g: compileExpression('1 / z', ['z'], 'question'),
    open(streams) {
      const draws = target.open(streams)
      return (values) => (values[0] = draws.next())
    },
  }
}
