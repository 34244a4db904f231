import { relativeVariance, type TwoMoments } from '../../estimators/reciprocal/series'
import type { Theory, TheorySource } from '../../theory/theory'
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
export function reciprocalTheory(
  experiment: ReciprocalExperiment,
  moments: TwoMoments,
  source: TheorySource,
): ReciprocalTheory {
  const sigma2 = relativeVariance(moments) / moments.mean ** 2
  const variances: Record<string, number | null> = {
    'plug-in': sigma2,
    taylor: experiment.w === undefined ? sigma2 : null,
    'taylor-pilot': 4 * sigma2,
  }
  return {
    truth: source === 'exact' ? 1 / moments.mean : null,
    sigma2,
    moments,
    estimators: experiment.estimators.map((estimator) => ({
      estimator,
      sigma2: variances[estimator],
      bias1: estimator === 'plug-in' ? sigma2 * moments.mean : 0,
      mse2: null,
      holdsFrom: 2 * FEWEST_EFFECTIVE_DRAWS * (1 + relativeVariance(moments)),
      source,
    })),
    notes: [
      'The error of taylor tends to a Laplace law, so at the same variance its 95% interval is 8% wider than that of plug-in.',
      ...(source === 'pilot' ? pilotWarnings(experiment, moments) : []),
    ],
  }
}
