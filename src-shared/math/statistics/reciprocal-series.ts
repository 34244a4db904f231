// For Z ≥ 0 and P(M = n) = q_n, (w/q_M) Π_{i ≤ M} (1 − w Z_i) has mean 1/EZ whenever E|1 − wZ| < 1
// (Moka, Kroese and Juneja 2019).
import { exp, log, log1p } from '../elementary'
import type { Variates } from '../random/draws'

/** EZ and EZ². */
export interface TwoMoments {
  mean: number
  meanSquare: number
}

/** The law of the number of terms M. */
export interface LengthLaw {
  draw(uniforms: Variates): number
  logProbability(n: number): number
}

export const relativeVariance = ({ mean, meanSquare }: TwoMoments): number => Math.max(0, meanSquare / mean / mean - 1)

/** The p that minimises the variance, 1 − √E(1 − wZ)², written so that a small w loses no digits. */
export function stoppingChance(w: number, { mean, meanSquare }: TwoMoments): number {
  const drop = w * (2 * mean - w * meanSquare)
  return drop / (1 + Math.sqrt(Math.max(0, 1 - drop)))
}

/** The smaller w at which EM = 1/p − 1 is `length`; NaN if no w makes the series that short. */
export function weightForLength(length: number, { mean, meanSquare }: TwoMoments): number {
  const p = 1 / (length + 1)
  const drop = p * (2 - p)
  return drop / (mean + Math.sqrt(mean * mean - meanSquare * drop))
}

/** q_n = p(1 − p)^n. */
export const geometricLength = (p: number): LengthLaw => ({
  draw: (uniforms) => Math.floor(log(uniforms.next()) / log1p(-p)),
  logProbability: (n) => log(p) + (n > 0 ? n * log1p(-p) : 0),
})

/** The estimate from `length` terms. The product moves into a logarithm before it can underflow; its sign stays behind. */
export function seriesValue(z: Variates, w: number, law: LengthLaw, length: number): number {
  let logarithm = log(w) - law.logProbability(length)
  let product = 1
  for (let i = 0; i < length; i++) {
    product *= 1 - w * z.next()
    const size = Math.abs(product)
    if (size > 1e-100 && size < 1e100) continue
    logarithm += log(size)
    product = Math.sign(product)
  }
  return Math.sign(product) * exp(logarithm + log(Math.abs(product)))
}

/** The mean length and the variance under the geometric law. */
export function geometricFigures(w: number, moments: TwoMoments): { length: number; variance: number } {
  const p = stoppingChance(w, moments)
  // w²/p² − 1/z₁² without the subtraction, by w z₁ − p = w² Var Z/(2 − p − w z₁).
  const x = w * moments.mean
  const excess = p === 1 ? 0 : (x * x * relativeVariance(moments)) / (2 - p - x)
  return { length: 1 / p - 1, variance: (excess * (x + p)) / (p * moments.mean) ** 2 }
}

/** w and p from a pilot of k draws; `lowerLimit` is known to be at most 1/EZ. */
export function tuneFromPilot(k: number, pilot: TwoMoments, lowerLimit: number): { w: number; p: number } {
  if (pilot.mean === 0) return { w: lowerLimit / k, p: 1 / k }
  const w = Math.min(1 / (k * pilot.mean), pilot.mean / pilot.meanSquare, lowerLimit)
  return { w, p: stoppingChance(w, pilot) }
}

export function sampleMoments(z: Variates, count: number): TwoMoments {
  let sum = 0
  let squares = 0
  for (let i = 0; i < count; i++) {
    const value = z.next()
    sum += value
    squares += value * value
  }
  return { mean: sum / count, meanSquare: squares / count }
}
