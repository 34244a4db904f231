import { Estimate } from '../../math/statistics/estimate'
import { finiteOrNull } from '../experiment/summary'
import type { Answer } from './analysis'

export function answerFrom(estimator: string, filled: Estimate): Answer {
  const [estimate, se, low, high] = [filled.value, filled.se, filled.low, filled.high].map(finiteOrNull)
  return { estimator, estimate, se, low, high }
}

export function answerOf(estimator: string, fill: (into: Estimate) => void): Answer {
  const into = new Estimate()
  fill(into)
  return answerFrom(estimator, into)
}
