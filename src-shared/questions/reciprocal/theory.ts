import { relativeVariance, type TwoMoments } from '../../math/statistics/reciprocal-series'
import { withErrors } from '../contract/batch-errors'
import type { EstimatorTheory, Theory } from '../contract/theory'
import type { ReciprocalExperiment } from './target'

export interface ReciprocalTheory extends Theory {
  moments: TwoMoments
}

/** Below this many effective draws, k z₁²/z₂, a pilot too often doubles the mean, which makes the variance infinite. */
const FEWEST_EFFECTIVE_DRAWS = 20

export function pilotWarnings({ estimators, budgets }: ReciprocalExperiment, moments: TwoMoments): string[] {
  const perEffectiveDraw = 1 + relativeVariance(moments)
  const effective = Math.floor(budgets[0] / 2) / perEffectiveDraw
  if (!estimators.includes('taylor-pilot') || Math.round(effective) >= FEWEST_EFFECTIVE_DRAWS) return []
  return [
    `At budget ${budgets[0]} the pilot of taylor-pilot holds only about ${effective.toPrecision(2)} effective draws, so its ` +
      `variance is unstable and may be infinite; use budgets of ${Math.round(2 * FEWEST_EFFECTIVE_DRAWS * perEffectiveDraw)} or more.`,
  ]
}

/** With v = Var Z/z₁⁴: plug-in and taylor have variance v/t, taylor-pilot 4v/t, and plug-in alone has bias v z₁/t. */
function rowOf(
  experiment: ReciprocalExperiment,
  estimator: string,
  moments: TwoMoments,
): Omit<EstimatorTheory, 'source'> {
  const sigma2 = relativeVariance(moments) / moments.mean ** 2
  const variances: Record<string, number | null> = {
    'plug-in': sigma2,
    taylor: experiment.w === undefined ? sigma2 : null,
    'taylor-pilot': 4 * sigma2,
  }
  const bias = estimator === 'plug-in' ? { bias1: sigma2 * moments.mean } : { bias1: 0, bias2: 0 }
  const holdsFrom = 2 * FEWEST_EFFECTIVE_DRAWS * (1 + relativeVariance(moments))
  return { estimator, sigma2: variances[estimator], ...bias, mse2: null, holdsFrom }
}

/** @param without a pilot's moments without each batch in turn; absent if `moments` are exact */
export function reciprocalTheory(
  experiment: ReciprocalExperiment,
  moments: TwoMoments,
  without?: TwoMoments[],
): ReciprocalTheory {
  return {
    truth: without ? null : 1 / moments.mean,
    sigma2: rowOf(experiment, 'plug-in', moments).sigma2,
    moments,
    estimators: experiment.estimators.map((estimator) => {
      const row = rowOf(experiment, estimator, moments)
      const others = without?.map((other) => rowOf(experiment, estimator, other))
      return others ? withErrors({ ...row, source: 'pilot' }, others) : { ...row, source: 'exact' }
    }),
    notes: [
      'The error of taylor tends to a Laplace law, so at the same variance its 95% interval is 8% wider than that of plug-in.',
      ...(without ? pilotWarnings(experiment, moments) : []),
    ],
  }
}
