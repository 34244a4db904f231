import { firstCrossing as applyRule } from '../../../math/statistics/first-crossing'
import type { SteadyStateEstimator } from '../estimator'

export const firstCrossing: SteadyStateEstimator = {
  id: 'first-crossing',
  summary:
    'Deletes twice the stretch before the run first crosses its later mean, and allows for skew in its interval.',
  formula: String.raw`\frac{1}{t - 2c} \int_{2c}^t X(s)\,ds, \quad c = \text{the first crossing of } \bar X_{t/2 \dots t}`,
  source: 'Found by experiment for Tare',
  needs: ['slices'],
  estimate(run, into) {
    applyRule(run.slices, run.sliceCount, run.critical, into)
  },
}
