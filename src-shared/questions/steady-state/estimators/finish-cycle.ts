import { extendedRatio, type SteadyStateEstimator } from '../estimator'

export const finishCycle: SteadyStateEstimator = {
  id: 'finish-cycle',
  summary: 'Runs past the budget until the cycle in progress ends.',
  formula: String.raw`r_{N+1}`,
  source: 'Meketon and Heidelberger 1982',
  needs: ['cycles', 'cut-cycle'],
  estimate(run, into) {
    extendedRatio(run, into)
  },
}
