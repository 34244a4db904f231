const view = new DataView(new ArrayBuffer(8))

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(x: number): number {
  view.setFloat64(0, x)
  return view.getInt32(0)
}

export function lowWord(x: number): number {
  view.setFloat64(0, x)
  return view.getInt32(4)
}

export function fromWords(high: number, low: number): number {
  view.setInt32(0, high)
  view.setInt32(4, low)
  return view.getFloat64(0)
}

export const LEAST_NORMAL = 2.2250738585072014e-308

/** 2^k, for k from −1022 to 1023. */
const POWERS_OF_TWO = Float64Array.from({ length: 2046 }, (_, i) => fromWords((i + 1) << 20, 0))
export const twoTo = (k: number): number => POWERS_OF_TWO[k + 1022]

/** x × 2^k for an x near 1, where 2^k alone may be out of range. */
export const timesTwoTo = (x: number, k: number): number => x * twoTo(k >> 1) * twoTo(k - (k >> 1))

/** c₀ + x (c₁ + x (c₂ + …)), rounded in that order. */
export function polynomial(x: number, coefficients: number[]): number {
  let total = 0
  for (let i = coefficients.length - 1; i >= 0; i--) total = coefficients[i] + x * total
  return total
}

/** What rounding took from a + b (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a
  return a - (sum - fromB) + (b - fromB)
}

/** The first 26 bits of x (Veltkamp). */
function upperHalf(x: number): number {
  const scaled = 134217729 * x
  return scaled - (scaled - x)
}

/** What rounding took from a × b (Dekker). */
export function productError(a: number, b: number): number {
  const a1 = upperHalf(a)
  const b1 = upperHalf(b)
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1)
}

/** a × b + c with one rounding, far from overflow and underflow (Boldo and Melquiond 2008). */
export function fused(a: number, b: number, c: number): number {
  const product = a * b
  const sum = product + c
  const first = productError(a, b)
  const second = sumError(product, c, sum)
  const rest = first + second
  const lost = sumError(first, second, rest)
  // A rest of few bits may put the last sum at a tie, which what was lost must break.
  return sum + (lowWord(rest) !== 0 || lost === 0 ? rest : rest + Math.sign(lost) * Math.abs(rest) * Number.EPSILON)
}
