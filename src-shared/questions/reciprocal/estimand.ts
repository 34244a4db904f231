import { compileExpression } from '../../math/expression/expression'
import { plainPlan, singly, type Estimand } from '../contract/estimand'
import { reciprocalTarget, type ReciprocalExperiment } from './target'

export function estimand(experiment: ReciprocalExperiment): Estimand {
  const target = reciprocalTarget(experiment)
  return {
    warnings:
      target.exact?.meanSquare === Infinity
        ? ['The draws have no finite variance, so the interval cannot be trusted.']
        : [],
    outputs: 1,
    g: compileExpression('1 / z', ['z'], 'question'),
    plan: () => plainPlan('draws'),
    open(streams) {
      const draws = target.open(streams)
      return singly((values) => (values[0] = draws.next()))
    },
  }
}
