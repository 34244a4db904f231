// The algorithms and coefficients of fdlibm (Sun Microsystems, 1993). stdlib's log gives its bits; its log1p does not quite.
import log from '@stdlib/math-base-special-ln'
import { fromWords, highWord, LEAST_NORMAL, lowWord, polynomial, twoTo } from './doubles'
import { LN2_HIGH, LN2_LOW } from './exponential'

export { log }

const SERIES = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784, 0.1818357216161805,
  0.15313837699209373, 0.14798198605116586,
]

/** ln(1 + f) − f + f²/2, by the series of 2 atanh(f/(2 + f)). */
function beyondSquare(f: number): number {
  const s = f / (2 + f)
  return s * ((f / 2) * f + s * s * polynomial(s * s, SERIES))
}

/** k ln 2 + ln(1 + f) for 1 + x = 2^k (1 + f), with what the rounding of 1 + x lost put back. */
export function log1p(x: number): number {
  if (!(x > -1 && x < Infinity)) return log(1 + x)
  if (Math.abs(x) < 2 ** -29) return x - (x * x) / 2
  const isNearZero = x > 0 ? highWord(x) < 0x3fda827a : highWord(-x) <= 0x3fd2bec4
  if (isNearZero) return x - ((x / 2) * x - beyondSquare(x))
  const u = x < 2 ** 53 ? 1 + x : x
  const lost = x < 2 ** 53 ? (u >= 2 ? 1 - (u - x) : x - (u - 1)) / u : 0
  const fraction = highWord(u) & 0xfffff
  const isAboveRoot = +(fraction >= 0x6a09e)
  const k = (highWord(u) >> 20) - 1023 + isAboveRoot
  const f = fromWords(fraction | ((1023 - isAboveRoot) << 20), lowWord(u)) - 1
  const halfSquare = (f / 2) * f
  if (k === 0) return f - (halfSquare - beyondSquare(f))
  const small = k * LN2_LOW + lost
  const isTiny = fraction === 0 || fraction > 0xffffc
  return k * LN2_HIGH - ((isTiny ? halfSquare * (1 - (2 / 3) * f) - small : halfSquare - (beyondSquare(f) + small)) - f)
}

/** k log₁₀ 2 + ln m/ln 10, for x = 2^k m. */
export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return log(x)
  const shift = x < LEAST_NORMAL ? 54 : 0
  const normal = x * twoTo(shift)
  const exponent = (highWord(normal) >> 20) - 1023 - shift
  const isBelowOne = +(exponent < 0)
  const m = fromWords((highWord(normal) & 0xfffff) | ((1023 - isBelowOne) << 20), lowWord(normal))
  const k = exponent + isBelowOne
  return k * 3.694239077158931e-13 + Math.LOG10E * log(m) + k * 0.30102999566361177
}
