import { correctedRatio, type FinishedCycles, type SteadyStateEstimator } from '../estimator'

export const completed: SteadyStateEstimator<FinishedCycles> = {
  id: 'completed',
  summary: 'The ratio over the cycles that finished within the budget.',
  formula: String.raw`r = \frac{\sum_{i \le N} Y_i}{\sum_{i \le N} D_i}`,
  source: 'Glynn and Heidelberger 1990',
  needs: ['cycles'],
  estimate(run, into) {
    correctedRatio(run, 0, into)
  },
}
