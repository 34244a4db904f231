import { log, log1p } from '../../math/elementary'
import {
  geometricLength,
  stoppingChance,
  type LengthLaw,
  type TwoMoments,
} from '../../math/statistics/reciprocal-series'

/** The sums below take about 36 terms for each term of the mean length. */
export const MAX_COST_OPTIMAL_LENGTH = 100_000
const NEGLIGIBLE = 2e-16

/**
 * The law that minimises cost × variance: q_n = w(1 − p)^n/√(1/z₁² + d n), with d making the sum 1
 * (Moka, Kroese and Juneja 2019, Remark 4). Here s = d z₁², so that q_n = w z₁ (1 − p)^n/√(1 + s n).
 */
export function costOptimalLength(w: number, moments: TwoMoments): LengthLaw & { length: number; variance: number } {
  const p = stoppingChance(w, moments)
  const first = w * moments.mean
  let s = 0

  /** Σ q_n f(n). */
  function expectation(f: (n: number) => number): number {
    let sum = 0
    for (let n = 0, decay = 1; decay > NEGLIGIBLE; n++, decay *= 1 - p) sum += (decay * f(n)) / Math.sqrt(1 + s * n)
    return first * sum
  }

  // The sum is convex and falling in s, so Newton's method climbs to the root from 0 and never passes it.
  for (let excess = first / p - 1; excess > 1e-11; excess = expectation(() => 1) - 1) {
    s += excess / expectation((n) => n / (2 * (1 + s * n)))
  }

  const geometric = geometricLength(p)
  const length = expectation((n) => n)
  return {
    length,
    // Σ w²(1 − p)^(2n)/q_n = Σ q_n (1/z₁² + d n).
    variance: (s * length) / moments.mean ** 2,
    logProbability: (n) => geometric.logProbability(n) + log(first / p) - log1p(s * n) / 2,
    draw(uniforms) {
      for (;;) {
        const n = geometric.draw(uniforms)
        if (uniforms.next() * Math.sqrt(1 + s * n) <= 1) return n
      }
    },
  }
}
