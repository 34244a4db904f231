// First-order bias and variance of a function of means on a budget (Glynn and Heidelberger 1990).
import { meanEstimators } from '../../estimators/mean/estimators'
import { contract, quadraticForm } from '../../estimators/mean/sample'
import type { Expression } from '../../expression/expression'
import { smallFrom } from '../../theory/predict'
import type { Theory, TheorySource } from '../../theory/theory'
import type { JointMoments } from './moments'

/** A budget must hold about this many replications before a first-order expansion is used. */
const FEWEST_REPLICATIONS = 10

export function meanTheory(
  g: Expression,
  moments: JointMoments,
  source: TheorySource,
  ids: string[],
): Omit<Theory, 'truth'> {
  const last = moments.mean.length - 1
  const meanCost = moments.mean[last]
  const isOfOutputs = (_: number, at: number): boolean => at % (last + 1) < last && at < last * (last + 1)
  const covariance = moments.covariance.filter(isOfOutputs)
  const gradient = g.gradient(moments.mean)
  const sigma2 = meanCost * quadraticForm(gradient, covariance)
  const curvature = (meanCost / 2) * contract(g.hessian(moments.mean), covariance)
  const length = contract(gradient, moments.covariance.subarray(last * (last + 1)))
  if (!Number.isFinite(sigma2 + curvature + length)) {
    return {
      sigma2: null,
      estimators: [],
      notes: ['The expansions need finite variances, and two derivatives of g at the mean.'],
    }
  }
  const estimators = ids.map((estimator) => {
    const { bias } = meanEstimators.find(({ id }) => id === estimator)!
    const row = {
      estimator,
      sigma2,
      bias1: (bias.curvature ? curvature : 0) + (bias.length ? length : 0),
      mse2: null,
      source,
    }
    return { ...row, holdsFrom: sigma2 > 0 ? Math.max(smallFrom(row), FEWEST_REPLICATIONS * meanCost) : null }
  })
  return { sigma2, estimators, notes: ['For a function of means, only the first-order bias and variance are known.'] }
}
