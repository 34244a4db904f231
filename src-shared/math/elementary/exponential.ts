// The algorithms and coefficients of fdlibm (Sun Microsystems, 1993).
import { fromWords, timesTwoTo, twoTo } from './doubles'

export const LN2_HIGH = 0.6931471803691238
export const LN2_LOW = 1.9082149292705877e-10
const LARGEST_EXPONENT = 709.782712893384
/** ln 2/2, rounded up to 20 bits. */
const LEAST_REDUCED = fromWords(0x3fd62e43, 0)

/** The k of x = k ln 2 + r. */
const doublings = (x: number): number => (Math.LOG2E * x + (+(x > 0) - 0.5)) & -(Math.abs(x) >= LEAST_REDUCED)

/** 2^k exp(r) for x = k ln 2 + r, with a rational function for exp(r). */
export function exp(x: number): number {
  if (!(x <= LARGEST_EXPONENT)) return x + Infinity
  if (x < -745.1332191019411) return 0
  if (Math.abs(x) < 2 ** -28) return 1 + x
  if (x === 1) return Math.E
  const k = doublings(x)
  const high = x - k * LN2_HIGH
  const low = k * LN2_LOW
  const r = high - low
  const t = r * r
  const c =
    r -
    t *
      (0.16666666666666602 +
        t *
          (-0.0027777777777015593 +
            t * (6.613756321437934e-5 + t * (-1.6533902205465252e-6 + t * 4.1381367970572385e-8))))
  return timesTwoTo(1 - (low - (r * c) / (2 - c) - high), k)
}

/** 2^k (1 + r − rest) − 1, for x = k ln 2 + r, summed in the order that cancels least for that k. */
export function expm1(x: number): number {
  if (!(x <= LARGEST_EXPONENT)) return x + Infinity
  if (x < -56 * Math.LN2) return -1
  if (Math.abs(x) < 2 ** -54) return x
  const k = doublings(x)
  const high = x - k * LN2_HIGH
  const r = high - k * LN2_LOW
  const lost = high - r - k * LN2_LOW
  const halfSquare = r * (r / 2)
  const series =
    1 +
    halfSquare *
      (-0.03333333333333313 +
        halfSquare *
          (0.0015873015872548146 +
            halfSquare *
              (-7.93650757867488e-5 + halfSquare * (4.008217827329362e-6 + halfSquare * -2.0109921818362437e-7))))
  const t = 3 - series * (r / 2)
  const rest = r * (halfSquare * ((series - t) / (6 - r * t)) - lost) - lost - halfSquare
  if (k === 0) return r - rest
  if (k === -1) return (r - rest) / 2 - 0.5
  if (k === 1) return r < -0.25 ? -2 * (rest - (r + 0.5)) : 1 + 2 * (r - rest)
  if (k < 0 || k > 56) return timesTwoTo(1 - (rest - r), k) - 1
  return (k < 20 ? 1 - twoTo(-k) - (rest - r) : r - (rest + twoTo(-k)) + 1) * twoTo(k)
}

export function tanh(x: number): number {
  const size = Math.abs(x)
  if (size < 2 ** -28) return x
  if (size >= 1) return Math.sign(x) * (1 - 2 / (expm1(2 * size) + 2))
  const t = expm1(-2 * size)
  return Math.sign(x) * (-t / (t + 2))
}
