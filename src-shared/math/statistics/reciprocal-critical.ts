import { exp, log1p } from '../elementary'
import { normalCdf } from './quantiles'

/** c such that ±c holds the share `confidence` of a Laplace law with variance 1. */
export const laplaceCritical = (confidence: number): number => -log1p(-confidence) / Math.SQRT2

const POINTS = 400
const LAST_ROOT = 6
const known = new Map<number, number>()

/**
 * The same for a series tuned by a pilot. With E exponential, the terms add an error √E N₁ and the pilot's error in p
 * adds (E − 1) N₂, so the limit law is that of N √(((E − 1)² + E)/2), which has variance 1.
 */
export function pilotCritical(confidence: number): number {
  // The midpoint rule over r = √E, whose density is 2r exp(−r²).
  const missed = (c: number): number => {
    let sum = 0
    for (let i = 0; i < POINTS; i++) {
      const r = ((i + 0.5) * LAST_ROOT) / POINTS
      sum += 4 * r * exp(-r * r) * normalCdf(-c / Math.sqrt(((r * r - 1) ** 2 + r * r) / 2))
    }
    return (sum * LAST_ROOT) / POINTS
  }
  if (!known.has(confidence)) {
    let c = 0
    for (let step = 64; step > 1e-6; step /= 2) if (missed(c + step) > 1 - confidence) c += step
    known.set(confidence, c)
  }
  return known.get(confidence)!
}
