// Node's Math.pow calls the C library's, which on Linux is the algorithm of Nagy (Arm, 2018) with fused multiply-adds.
// This is that algorithm, with its coefficients and its order of rounding: exp(y ln x), ln x being held in two doubles.
import { fromWords, fused, highWord, LEAST_NORMAL, lowWord, productError, timesTwoTo, twoTo } from './doubles'
import { ENTRIES, LEAST_WORD, powerTables } from './power-tables'

/** Adding this rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52

/** (1 + t) × head × 2^k, rounded once even if it is below the normal range. */
function scaled(t: number, head: number, k: number): number {
  if (k > -1022) return timesTwoTo(fused(head, t, head), k)
  const scale = head * twoTo(k + 1022)
  const y = scale + scale * t
  if (y >= 1) return y * LEAST_NORMAL
  const raised = 1 + y
  return (raised + (1 - raised + y + (scale - y + scale * t)) - 1) * LEAST_NORMAL
}

/** exp(x + tail) = 2^(n/128) exp(r), for x + tail = n ln 2/128 + r. */
function expOfSum(x: number, tail: number): number {
  const { powers } = powerTables()
  const n = fused(184.6649652337873, x, ROUNDER) - ROUNDER
  const r = fused(n, -1.2864023111638346e-14, x - n * 0.005415212348111709) + tail
  const square = r * r
  const at = 2 * (n & (ENTRIES - 1))
  const lower = fused(square, fused(r, 0.16666666666665886, 0.49999999999996786), powers[at + 1] + r)
  const t = fused(square * square, fused(r, 0.008333335853059549, 0.0416666808410674), lower)
  // The C library's code for results below exp(−512) has no fused step.
  if (x <= -512 && n >> 7 > -1022) return (powers[at] + powers[at] * t) * twoTo(n >> 7)
  return scaled(t, powers[at], n >> 7)
}

/** For a finite x above 0. ln x = k ln 2 + ln c + ln(1 + r), with c from a table and r below 1/128. */
function positivePower(x: number, y: number): number {
  const { logs } = powerTables()
  const shift = x < LEAST_NORMAL ? 52 : 0
  const normal = x * twoTo(shift)
  const offset = highWord(normal) - LEAST_WORD
  const at = 4 * ((offset >> 13) & (ENTRIES - 1))
  const k = (offset >> 20) - shift
  const m = fromWords(LEAST_WORD + (offset & 0xfffff), lowWord(normal))
  const r = m * logs[at] - 1 + productError(m, logs[at])
  const whole = k * 0.6931471805598903 + logs[at + 1]
  const linear = whole + r
  const square = r * (-r / 2)
  const head = linear + square
  const errors =
    fused(k, 5.497923018708371e-14, logs[at + 2]) +
    (whole - linear + r) +
    productError(r, -r / 2) +
    (linear - head + square)
  const upper = fused(
    square,
    fused(r, 1.0000415263675542, -1.142909628459501),
    fused(r, -0.6666666663487739, 0.7999999995323976),
  )
  const rest = fused(r * square, fused(square, upper, fused(r, 0.5000000000000007, -0.6666666666666679)), errors)
  const log = head + rest
  const exponent = y * log
  if (Math.abs(exponent) >= 1024) return exponent > 0 ? Infinity : 0
  if (Math.abs(exponent) < 2 ** -54) return 1
  return expOfSum(exponent, fused(y, head - log + rest, productError(y, log)))
}

export function pow(x: number, y: number): number {
  if (y === 2) return x * x
  // The language fixes these results exactly.
  if (x === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return x ** y
  if (y === 0.5) return Math.sqrt(x)
  if (x > 0) return positivePower(x, y)
  return Number.isInteger(y) ? (y % 2 === 0 ? 1 : -1) * positivePower(-x, y) : NaN
}
