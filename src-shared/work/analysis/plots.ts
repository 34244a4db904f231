import { total, type Stretches } from '../../math/statistics/batch-means'
import { deltaSe, type Cycles } from '../../math/statistics/cycles'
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

/** The ratio over ever more cycles, with its interval. The sums are of residuals about `last`, the ratio of them all. */
export function runningRatio({ rewards, denominators }: Cycles, last: number, confidence: number): Plots['running'] {
  const critical = studentCritical(confidence)
  const running: Plots['running'] = []
  let [count, z, d, zz, zd, dd] = [0, 0, 0, 0, 0, 0]
  for (let point = 1; point <= POINTS; point++) {
    const end = Math.ceil((rewards.length * point) / POINTS)
    if (end === count) continue
    for (; count < end; count++) {
      const length = denominators[count]
      const residual = rewards[count] - last * length
      z += residual
      d += length
      zz += residual * residual
      zd += residual * length
      dd += length * length
    }
    const [shift, estimate] = [z / d, last + z / d]
    const se = deltaSe(Math.max(0, zz - 2 * shift * zd + shift * shift * dd), count, d)
    const half = count < 5 ? NaN : critical(count - 1) * se
    if (d > 0)
      running.push({ at: d, estimate, low: finiteOrNull(estimate - half), high: finiteOrNull(estimate + half) })
  }
  return running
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
  let [longest, areWhole] = [0, true]
  for (let i = 0; i < lengths.length; i++) {
    longest = Math.max(longest, lengths[i])
    areWhole &&= Number.isInteger(lengths[i])
  }
  const width = areWhole ? Math.ceil(longest / BINS) : longest / BINS
  const bins = Array.from({ length: Math.min(BINS, Math.ceil(longest / width)) }, (_, i) => ({
    from: i * width,
    to: (i + 1) * width,
    count: 0,
  }))
  for (let i = 0; i < lengths.length; i++)
    bins[Math.max(0, Math.min(bins.length, Math.ceil(lengths[i] / width)) - 1)].count++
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
