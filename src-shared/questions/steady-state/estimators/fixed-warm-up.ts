import { batchMeans, BATCHES } from '../../../math/statistics/batch-means'
import type { SteadyStateEstimator } from '../estimator'

export const fixedWarmUp: SteadyStateEstimator = {
  id: 'fixed-warm-up',
  summary: 'Deletes a fixed share of the budget, then averages.',
  formula: String.raw`\frac{1}{t - w} \int_w^t X(s)\,ds`,
  source: 'Common practice',
  needs: ['warm-batches'],
  estimate(run, into) {
    batchMeans(run.warmBatches, 0, BATCHES, run.critical, into, !!run.residuals)
  },
}
