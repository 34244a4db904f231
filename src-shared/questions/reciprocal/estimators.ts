import type { Variates } from '../../math/random/draws'
import type { Estimate } from '../../math/statistics/estimate'
import { studentCritical } from '../../math/statistics/quantiles'
import { laplaceCritical, pilotCritical } from '../../math/statistics/reciprocal-critical'
import {
  geometricLength,
  relativeVariance,
  sampleMoments,
  seriesValue,
  stoppingChance,
  tuneFromPilot,
  weightForLength,
  type TwoMoments,
} from '../../math/statistics/reciprocal-series'
import type { EstimatorInfo } from '../contract/question'
import { costOptimalLength } from './cost-optimal'

export interface ReciprocalPlan {
  confidence: number
  /** Needed by taylor. */
  moments: TwoMoments | null
  w?: number
  lengthLaw: 'geometric' | 'cost-optimal'
  /** A number known to be at most 1/EZ. Needed by taylor-pilot. */
  lowerLimit?: number
}

export interface ReciprocalEstimator extends EstimatorInfo {
  /** Readies it for a budget of this many draws of Z. */
  open(z: Variates, uniforms: Variates, budget: number, plan: ReciprocalPlan): (into: Estimate) => void
}

const source = 'Moka, Kroese and Juneja 2019'

/** The standard error of 1/mean over `count` draws. Draws that are all alike say nothing of the spread, and give NaN. */
function reciprocalSe(sample: TwoMoments, count: number): number {
  const spread = relativeVariance(sample)
  return spread > 1e-12 ? Math.sqrt(spread / (count - 1)) / sample.mean : NaN
}

export const reciprocalEstimators: ReciprocalEstimator[] = [
  {
    id: 'plug-in',
    summary: 'One over the sample mean, which is too large on average.',
    formula: String.raw`1 / \bar Z_t`,
    source,
    open(z, _uniforms, budget, { confidence }) {
      const critical = studentCritical(confidence)(budget - 1)
      return (into) => {
        const sample = sampleMoments(z, budget)
        into.set(sample.mean > 0 ? 1 / sample.mean : NaN, reciprocalSe(sample, budget), critical)
      }
    },
  },
  {
    id: 'taylor',
    summary: 'One randomly chosen term of the series for 1/EZ, tuned with known moments. It is exactly unbiased.',
    formula: String.raw`\frac{w}{q_M} \prod_{i \le M} (1 - w Z_i)`,
    source,
    open(z, uniforms, budget, plan) {
      const moments = plan.moments!
      const w = plan.w ?? weightForLength(budget, moments)
      const law =
        plan.lengthLaw === 'geometric' ? geometricLength(stoppingChance(w, moments)) : costOptimalLength(w, moments)
      const se = Math.sqrt((relativeVariance(moments) * w) / moments.mean)
      const critical = laplaceCritical(plan.confidence)
      return (into) => {
        into.cost = law.draw(uniforms)
        into.set(seriesValue(z, w, law, into.cost), se, critical)
      }
    },
  },
  {
    id: 'taylor-pilot',
    summary: 'The same series, tuned with a pilot that takes half the budget. It is exactly unbiased.',
    formula: String.raw`\frac{w}{p (1 - p)^M} \prod_{i \le M} (1 - w Z_i), \quad w = \min\left(\frac{1}{k M_1}, \frac{M_1}{M_2}, \varepsilon\right)`,
    source,
    open(z, uniforms, budget, plan) {
      const k = Math.floor(budget / 2)
      const critical = pilotCritical(plan.confidence)
      return (into) => {
        const pilot = sampleMoments(z, k)
        const { w, p } = tuneFromPilot(k, pilot, plan.lowerLimit!)
        const law = geometricLength(p)
        const length = law.draw(uniforms)
        into.cost = k + length
        into.set(seriesValue(z, w, law, length), Math.SQRT2 * reciprocalSe(pilot, k), critical)
      }
    },
  },
]
