import { glynnCorrection, setFromCycles, type SteadyStateEstimator } from '../estimator'

export const glynn: SteadyStateEstimator = {
  id: 'glynn',
  summary: 'The time average, less an estimate of its 1/t bias from the finished cycles.',
  formula: String.raw`a + \frac{1}{t^2} \sum_{i \le N} \int s\,(X(s) - a)\,ds`,
  source: 'Awad and Glynn 2007',
  needs: ['cycles', 'expansion'],
  estimate(run, into) {
    setFromCycles(run, run.timeAverage + glynnCorrection(run), run.sums.se, into)
  },
}
