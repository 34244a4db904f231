import { correctedRatio, type FinishedCycles, type SteadyStateEstimator } from '../estimator'

export const tin: SteadyStateEstimator<FinishedCycles> = {
  id: 'tin',
  summary: "Subtracts an estimate of the ratio's 1/t bias.",
  formula: String.raw`r - \frac{\bar\tau}{t} \cdot \frac{r s_{DD} - s_{YD}}{\bar D^2}`,
  source: 'Glynn and Heidelberger 1990',
  needs: ['cycles'],
  estimate(run, into) {
    const { count, cost, zd, meanDenominator } = run.sums
    correctedRatio(run, ((cost / count / run.cycleBudget) * zd) / (count - 1) / meanDenominator ** 2, into)
  },
}
