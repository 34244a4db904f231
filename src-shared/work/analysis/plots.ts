import { total, type Stretches } from '../../math/statistics/batch-means'
import { CycleSums, type Cycles } from '../../math/statistics/cycles'
import { studentCritical } from '../../math/statistics/quantiles'
import { finiteOrNull } from '../experiment/summary'
import type { Plots, Replication } from './analysis'
import { autocorrelation, regroup, residualsOf } from './stretches'

const OPENING = 300
const POINTS = 40
const BINS = 30
const LAGS = 40
/** More would not change a plot of the autocorrelation. */
const MOST_CORRELATED = 200_000

export function openingOf({ rewards, weights, starts }: Replication): Pick<Plots, 'opening' | 'regenerations'> {
  const opening: Plots['opening'] = []
  const regenerations: number[] = []
  for (let i = 0, at = 0; i < Math.min(OPENING, weights.length); at += weights[i++]) {
    if (weights[i] > 0) opening.push([at, rewards[i] / weights[i]])
    if (starts[i]) regenerations.push(at)
  }
  return { opening, regenerations }
}

/** The ratio over ever more cycles, with its interval. */
export function runningRatio(cycles: Cycles, confidence: number): Plots['running'] {
  const all = cycles.rewards.length
  const critical = studentCritical(confidence)
  const counts = new Set(Array.from({ length: POINTS }, (_, i) => Math.ceil((all * (i + 1)) / POINTS)))
  return [...counts].flatMap((count) => {
    const { ratio, se, denominator } = new CycleSums().measure(cycles, 0, count)
    const half = count < 5 ? NaN : critical(count - 1) * se
    return denominator > 0
      ? [{ at: denominator, estimate: ratio, low: finiteOrNull(ratio - half), high: finiteOrNull(ratio + half) }]
      : []
  })
}

/** The mean of ever more of what was kept. */
export function runningMean(kept: Stretches): Plots['running'] {
  const { rewards, weights } = regroup(kept, total(kept.weights) / Math.min(5 * POINTS, kept.weights.length))
  let [reward, at] = [0, 0]
  return Array.from(weights, (weight, i) => {
    at += weight
    reward += rewards[i]
    return { at, estimate: reward / at, low: null, high: null }
  })
}

export function histogramOf(lengths: Float64Array): Plots['lengths'] {
  if (lengths.length === 0) return []
  const longest = lengths.reduce((a, b) => Math.max(a, b))
  const width = lengths.every(Number.isInteger) ? Math.ceil(longest / BINS) : longest / BINS
  const bins = Array.from({ length: Math.min(BINS, Math.ceil(longest / width)) }, (_, i) => ({
    from: i * width,
    to: (i + 1) * width,
    count: 0,
  }))
  for (const length of lengths) bins[Math.max(0, Math.min(bins.length, Math.ceil(length / width)) - 1)].count++
  return bins
}

export function correlogramOf(stretches: Stretches, of: Plots['autocorrelation']['of']): Plots['autocorrelation'] {
  const first = (values: Float64Array): Float64Array => values.subarray(0, MOST_CORRELATED)
  const residuals = residualsOf({ rewards: first(stretches.rewards), weights: first(stretches.weights) })
  const count = residuals.length
  return {
    of,
    count,
    values: Array.from({ length: Math.min(LAGS, count >> 2) }, (_, lag) => autocorrelation(residuals, lag + 1)),
  }
}
