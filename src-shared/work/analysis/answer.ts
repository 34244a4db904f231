import { Estimate } from '../../math/statistics/estimate'
import { finiteOrNull } from '../experiment/summary'
import type { Answer } from './analysis'

export function answerOf(estimator: string, fill: (into: Estimate) => void): Answer {
  const into = new Estimate()
  fill(into)
  const [estimate, se, low, high] = [into.value, into.se, into.low, into.high].map(finiteOrNull)
  return { estimator, estimate, se, low, high }
}
