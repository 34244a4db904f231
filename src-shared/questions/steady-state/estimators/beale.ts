import { correctedRatio, type FinishedCycles, type SteadyStateEstimator } from '../estimator'

export const beale: SteadyStateEstimator<FinishedCycles> = {
  id: 'beale',
  summary: 'Corrects numerator and denominator by their covariances.',
  formula: String.raw`\frac{\bar Y + s_{YD}/(N \bar D)}{\bar D + s_{DD}/(N \bar D)}`,
  source: 'Iglehart 1975',
  needs: ['cycles'],
  estimate(run, into) {
    const { count, zd, dd, denominator, meanDenominator } = run.sums
    correctedRatio(run, zd / ((count - 1) * denominator * meanDenominator + dd), into)
  },
}
