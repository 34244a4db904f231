/**
 * One answer from P workers that each ran until a deadline (Glynn and Heidelberger 1990). Each worker's mean counts
 * equally: pooling the replications would favour the fast ones. With S the pooled covariance and N_p the counts, the
 * averaged vector has covariance V = S Σ(1/N_p)/P², and the answer is g of it less ½ Σ G_ij V_ij.
 */
import type { Expression } from '../../math/expression/expression'
import { studentCritical } from '../../math/statistics/quantiles'
import { quadraticForm, type Sample } from '../../math/statistics/sample'
import { dot } from '../../math/statistics/sum'

/** The replications that one worker has finished, as plain data. */
export interface Share {
  n: number
  mean: number[]
  covariance: number[]
}

export const shareOf = (sample: Sample): Share => ({
  n: sample.n,
  mean: [...sample.mean],
  covariance: [...sample.covariance()],
})

/** What is unknown is null. */
export interface BestAnswer {
  estimate: number | null
  se: number | null
  low: number | null
  high: number | null
  replications: number
  /** The second-order bias that was taken off. */
  correction: number
}

export const noAnswer: BestAnswer = { estimate: null, se: null, low: null, high: null, replications: 0, correction: 0 }

/** Summed about the first mean, so that equal means give exactly that value. */
function weightedMean(shares: Share[], weight: (share: Share) => number): Float64Array {
  return Float64Array.from(
    shares[0].mean,
    (origin, i) => origin + shares.reduce((sum, share) => sum + weight(share) * (share.mean[i] - origin), 0),
  )
}

function pooledCovariance(shares: Share[], total: number): Float64Array {
  const pooled = weightedMean(shares, ({ n }) => n / total)
  const size = pooled.length
  return new Float64Array(size * size).map((_, at) => {
    const [i, j] = [Math.floor(at / size), at % size]
    let sum = 0
    for (const { n, mean, covariance } of shares) {
      sum += n * (mean[i] - pooled[i]) * (mean[j] - pooled[j]) + (n > 1 ? (n - 1) * covariance[at] : 0)
    }
    return sum / (total - 1)
  })
}

export function combineShares(all: (Share | null)[], g: Expression, confidence: number): BestAnswer {
  const shares = all.filter((share): share is Share => share !== null && share.n > 0)
  if (shares.length === 0) return noAnswer
  const replications = shares.reduce((sum, { n }) => sum + n, 0)
  const mean = weightedMean(shares, () => 1 / shares.length)
  const plugIn = g.evaluate(mean)
  if (!Number.isFinite(plugIn)) return { ...noAnswer, replications }
  const scale = shares.reduce((sum, { n }) => sum + 1 / n, 0) / shares.length ** 2
  const covariance = pooledCovariance(shares, replications).map((entry) => entry * scale)
  const se = Math.sqrt(quadraticForm(g.gradient(mean), covariance))
  const correction = dot(g.hessian(mean), covariance) / 2
  // No spread may only mean that a rare event has not happened yet, so it earns no interval.
  if (!(se > 0) || !Number.isFinite(se + correction)) return { ...noAnswer, estimate: plugIn, replications }
  const estimate = plugIn - correction
  const half = studentCritical(confidence)(replications - 1) * se
  return { estimate, se, low: estimate - half, high: estimate + half, replications, correction }
}
