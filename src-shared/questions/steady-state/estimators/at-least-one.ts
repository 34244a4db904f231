import { correctedRatio, extendedRatio, type SteadyStateEstimator } from '../estimator'

export const atLeastOne: SteadyStateEstimator = {
  id: 'at-least-one',
  summary: 'As completed, but runs on to the end of the first cycle if none has finished.',
  formula: String.raw`r_{\max(1, N)}`,
  source: 'Glynn and Heidelberger 1990',
  needs: ['cycles', 'cut-cycle'],
  estimate(run, into) {
    if (run.sums.count > 0) correctedRatio(run, 0, into)
    else extendedRatio(run, into)
  },
}
