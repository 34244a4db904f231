import { batchMeans, BATCHES } from '../../../math/statistics/batch-means'
import type { SteadyStateEstimator } from '../estimator'

export const timeAverage: SteadyStateEstimator = {
  id: 'time-average',
  summary: 'All that was observed within the budget, the unfinished cycle included.',
  formula: String.raw`\frac{1}{t}\int_0^t X(s)\,ds`,
  source: 'Awad and Glynn 2007',
  needs: [],
  estimate(run, into) {
    if (!run.regenerates) batchMeans(run.warmBatches, 0, BATCHES, run.critical, into)
    into.set(
      run.timeAverage,
      run.regenerates ? run.sums.se : into.se,
      run.critical(run.regenerates ? run.sums.count - 1 : BATCHES - 1),
    )
  },
}
