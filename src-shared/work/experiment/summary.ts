/** Judges estimators by the measures and Monte Carlo standard errors of Morris, White and Crowther (2019). */
import { pow } from '../../math/elementary'
import { sampleVariance, standardError, type Moments } from '../../math/statistics/moments'
import { wilsonInterval } from '../../math/statistics/quantiles'
import type { Truth } from '../../questions/contract/question'
import type { PairedDifference, Summary } from './results'
import { ESTIMATOR_SERIES, PAIR_SERIES, type Tally } from './tally'

export interface TallyLayout {
  scenario: number
  budgets: (number | null)[]
  estimators: string[]
  truth: Truth | null
  confidence: number
}

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null)
const meanOf = ({ n, mean }: Moments): number => (n > 0 ? mean : NaN)
/** How many of a series of 0s and 1s are 1. */
const hitsOf = ({ n, mean }: Moments): number => Math.round(n * mean)

function nullify<Key extends string>(figures: Record<Key, number>): Record<Key, number | null> {
  const entries = Object.entries<number>(figures).map(([key, value]) => [key, finiteOrNull(value)])
  return Object.fromEntries(entries)
}

function judge(
  { value, width, bounded, covered, cost, empty }: Record<(typeof ESTIMATOR_SERIES)[number], Moments>,
  budget: number | null,
  { truth, confidence }: TallyLayout,
): Omit<Summary, 'scenario' | 'budget' | 'estimator'> {
  const { n, m2, m3, m4 } = value
  const truthSe = truth?.se ?? NaN
  const bias = meanOf(value) - (truth?.value ?? NaN)
  const variance = sampleVariance(value)
  const mse = bias ** 2 + m2 / n
  // Σ((x − T)² − MSE)², from the central moments. Rounding can take an exact 0 just below it.
  const spread = Math.max(0, m4 + 4 * bias * m3 + 4 * bias ** 2 * m2 - m2 ** 2 / n)
  // An error e in the truth moves the MSE by e² − 2 e bias.
  const mseSe = Math.sqrt(spread / (n - 1) / n + (2 * bias * truthSe) ** 2 + 2 * pow(truthSe, 4))
  const coverage = hitsOf(covered) / covered.n
  const [coverageLow, coverageHigh] = covered.n ? wilsonInterval(hitsOf(covered), covered.n, confidence) : [NaN, NaN]
  const meanCost = meanOf(cost)
  return {
    n,
    failed: empty.n - n,
    noCycle: hitsOf(empty),
    intervals: bounded.n,
    unbounded: bounded.n - width.n,
    ...nullify({
      truth: truth?.value ?? NaN,
      mean: meanOf(value),
      meanSe: standardError(value),
      bias,
      biasSe: Math.hypot(standardError(value), truthSe),
      variance,
      varianceSe: Math.sqrt((m4 / n - (variance ** 2 * (n - 3)) / (n - 1)) / n),
      mse,
      mseSe,
      coverage,
      coverageSe: Math.sqrt((coverage * (1 - coverage)) / covered.n),
      coverageLow,
      coverageHigh,
      width: meanOf(width),
      widthSe: standardError(width),
      cost: meanCost,
      costSe: standardError(cost),
      overshoot: meanCost - (budget ?? NaN),
      costMse: meanCost * mse,
      // The two factors' errors are added, which bounds their sum whatever their correlation.
      costMseSe: meanCost * mseSe + mse * standardError(cost),
    }),
  }
}

export function summarize(tally: Tally, layout: TallyLayout): { results: Summary[]; pairs: PairedDifference[] } {
  const { scenario, estimators, truth } = layout
  let at = 0
  const take = <Name extends string>(names: readonly Name[]): Record<Name, Moments> =>
    Object.fromEntries(names.map((name) => [name, tally[at++]])) as Record<Name, Moments>
  const results: Summary[] = []
  const pairs: PairedDifference[] = []
  for (const budget of layout.budgets) {
    for (const estimator of estimators) {
      results.push({ scenario, budget, estimator, ...judge(take(ESTIMATOR_SERIES), budget, layout) })
    }
    for (const [index, estimator] of estimators.entries()) {
      for (const baseline of estimators.slice(0, index)) {
        const { difference, squaredErrorDifference } = take(PAIR_SERIES)
        const figures = nullify({
          mean: meanOf(difference),
          meanSe: standardError(difference),
          mse: meanOf(squaredErrorDifference),
          mseSe: Math.hypot(standardError(squaredErrorDifference), 2 * difference.mean * (truth?.se ?? NaN)),
        })
        pairs.push({ scenario, budget, estimator, baseline, n: difference.n, ...figures })
      }
    }
  }
  return { results, pairs }
}
