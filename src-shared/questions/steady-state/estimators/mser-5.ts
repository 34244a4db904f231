import { batchMeans, mserCut } from '../../../math/statistics/batch-means'
import type { SteadyStateEstimator } from '../estimator'

export const mser5: SteadyStateEstimator = {
  id: 'mser-5',
  summary: 'Deletes the warm-up that MSER finds in groups of five observations, then averages.',
  formula: String.raw`\bar X_{d+1 \dots n}, \quad d = \arg\min_{d < n/2} \frac{\sum_{i > d} (X_i - \bar X)^2}{(n - d)^2}`,
  source: 'White 1997',
  needs: ['groups'],
  estimate(run, into) {
    batchMeans(run.groups, mserCut(run.groups, run.groupCount), run.groupCount, run.critical, into, !!run.residuals)
  },
}
