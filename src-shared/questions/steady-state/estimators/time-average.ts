import { batchMeans, BATCHES } from '../../../math/statistics/batch-means'
import { residualSums, setSkewed } from '../../../math/statistics/skewed-interval'
import { setFromCycles, type SteadyStateEstimator } from '../estimator'

export const timeAverage: SteadyStateEstimator = {
  id: 'time-average',
  summary: 'All that was observed within the budget, the unfinished cycle included.',
  formula: String.raw`\frac{1}{t}\int_0^t X(s)\,ds`,
  source: 'Awad and Glynn 2007',
  needs: [],
  estimate(run, into) {
    if (!run.batched) return setFromCycles(run, run.timeAverage, run.sums.se, into)
    batchMeans(run.warmBatches, 0, BATCHES, run.critical, into)
    if (!run.residuals) return into.set(run.timeAverage, into.se, run.critical(BATCHES - 1))
    setSkewed(into, run.timeAverage, into.se, residualSums(run.warmBatches, 0, BATCHES, into.value), run.critical)
  },
}
