import type { Variates } from '../../../math/random/draws'
import type { Estimate } from '../../../math/statistics/estimate'
import { pilotCritical } from '../../../math/statistics/reciprocal-critical'
import {
  geometricLength,
  relativeVariance,
  sampleMoments,
  seriesValue,
  tuneFromPilot,
} from '../../../math/statistics/reciprocal-series'
import { CycleReader } from '../../../models/cycle-reader'
import type { Path, PathShape } from '../../../models/path'
import type { EstimatorInfo } from '../../contract/question'

export const unbiasedRatio: EstimatorInfo = {
  id: 'unbiased-ratio',
  summary: 'The mean reward of a cycle times an unbiased reciprocal of its mean length, from separate cycles.',
  formula: String.raw`\bar Y \, \frac{w}{p (1 - p)^M} \prod_{i \le M} (1 - w D_i)`,
  source: 'Moka, Kroese and Juneja 2019',
}

export const UNBIASED_RATIO_CAVEAT =
  'unbiased-ratio has no bias only if E|1 − wD| < 1 for the w that its pilot picks, which needs a pilot of many cycles; ' +
  'with unbounded cycles it can be negative, and it spends the budget only on average.'

/**
 * A pilot takes a third of the budget and fixes k, w and p. Then k new cycles give the mean reward, and about k more
 * the reciprocal. The path must be independent of the one that other estimators read.
 */
export function observeUnbiasedRatio(
  path: Path,
  uniforms: Variates,
  plan: { shape: PathShape; delayed: boolean; confidence: number },
): (budget: number, into: Estimate) => void {
  const reader = new CycleReader(path, plan.shape)
  const first = +plan.delayed
  const critical = pilotCritical(plan.confidence)
  const column = (values: Float64Array, at: number): Variates => ({ next: () => values[at++] })
  return (budget, into) => {
    reader.restart()
    reader.readTo(budget / 3)
    into.empty = reader.count <= first
    // With a pilot of one cycle, p would be 1 and the series would never go past its first term.
    const k = Math.max(2, reader.count + 1 - first)
    reader.readCycles(first + k)
    const pilot = sampleMoments(column(reader.denominators, first), k)
    if (pilot.mean === 0) return into.set(NaN, NaN, NaN)
    const { w, p } = tuneFromPilot(k, pilot, Infinity)
    const law = geometricLength(p)
    const length = law.draw(uniforms)
    reader.readCycles(first + 2 * k + length)
    const reward = sampleMoments(column(reader.rewards, first + k), k)
    const value = reward.mean * seriesValue(column(reader.denominators, first + 2 * k), w, law, length)
    const spread = reward.meanSquare + reward.mean ** 2 * (2 * relativeVariance(pilot) - 1)
    into.set(value, Math.sqrt(spread / (k - 1)) / pilot.mean, critical)
    into.cost = reader.spent
  }
}
