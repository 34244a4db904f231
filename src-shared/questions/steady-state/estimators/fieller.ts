import { correctedRatio, type FinishedCycles, type SteadyStateEstimator } from '../estimator'

export const fieller: SteadyStateEstimator<FinishedCycles> = {
  id: 'fieller',
  summary: "The midpoint of Fieller's interval; it fails where that interval is unbounded.",
  formula: String.raw`\frac{\bar Y \bar D - k s_{YD}}{\bar D^2 - k s_{DD}}, \quad k = z^2/N`,
  source: 'Iglehart 1975',
  needs: ['cycles'],
  estimate(run, into) {
    const { count, ratio, zz, zd, dd, meanDenominator, se } = run.sums
    if (count < 2) return correctedRatio(run, 0, into)
    // The interval is the r + x with (x D̄)² ≤ k (s_ZZ − 2x s_ZD + x² s_DD). Here k takes in the covariances' divisor.
    const k = run.z ** 2 / count / (count - 1)
    const lead = meanDenominator ** 2 - k * dd
    const half = Math.sqrt((k * zd) ** 2 + lead * k * zz) / lead
    into.set(lead > 0 ? ratio - (k * zd) / lead : NaN, lead > 0 ? se : NaN, NaN)
    into.low = lead > 0 ? into.value - half : -Infinity
    into.high = lead > 0 ? into.value + half : Infinity
  },
}
