import { glynnCorrection, setFromCycles, type SteadyStateEstimator } from '../estimator'

export const glynnRunning: SteadyStateEstimator = {
  id: 'glynn-running',
  summary: 'As glynn, plus a term for the unfinished cycle.',
  formula: String.raw`\text{glynn} + \frac{1}{t^2} \int_{\text{unfinished}} s\,X(s)\,ds`,
  source: 'Glynn and Heidelberger 1992 (form inferred from Table I)',
  needs: ['cycles', 'expansion'],
  estimate(run, into) {
    const correction = glynnCorrection(run) + run.cutAgeReward / run.budget ** 2
    setFromCycles(run, run.timeAverage + correction, run.sums.se, into)
  },
}
