/** A sample's size, its mean, and the sums of the second to fourth powers of its deviations from that mean. */
export interface Moments {
  n: number
  mean: number
  m2: number
  m3: number
  m4: number
}

export const noMoments = (): Moments => ({ n: 0, mean: 0, m2: 0, m3: 0, m4: 0 })

/** The moments of the values that are not NaN. Two passes, so a large mean costs no accuracy. */
export function momentsOf(values: Float64Array): Moments {
  let n = 0
  let origin = NaN
  let sum = 0
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (value !== value) continue
    if (n++ === 0) origin = value
    sum += value - origin
  }
  if (n === 0) return noMoments()
  const shift = sum / n
  let m2 = 0
  let m3 = 0
  let m4 = 0
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - origin - shift
    if (deviation !== deviation) continue
    const square = deviation * deviation
    m2 += square
    m3 += square * deviation
    m4 += square * square
  }
  return { n, mean: origin + shift, m2, m3, m4 }
}

/** Makes `a` the moments of two samples taken together (Pébay 2008). */
export function absorbMoments(a: Moments, b: Moments): Moments {
  if (a.n === 0 || b.n === 0) return a.n === 0 ? Object.assign(a, b) : a
  const n = a.n + b.n
  const gap = b.mean - a.mean
  const square = gap * gap
  const p = a.n / n
  const q = b.n / n
  a.m4 =
    a.m4 +
    b.m4 +
    square * square * n * p * q * (p * p - p * q + q * q) +
    6 * square * (p * p * b.m2 + q * q * a.m2) +
    4 * gap * (p * b.m3 - q * a.m3)
  a.m3 = a.m3 + b.m3 + square * gap * n * p * q * (p - q) + 3 * gap * (p * b.m2 - q * a.m2)
  a.m2 = a.m2 + b.m2 + square * n * p * q
  a.mean += gap * q
  a.n = n
  return a
}

/** Divisor n − 1; NaN below two values. */
export const sampleVariance = ({ n, m2 }: Moments): number => (n > 1 ? m2 / (n - 1) : NaN)

export const standardError = (moments: Moments): number => Math.sqrt(sampleVariance(moments) / moments.n)
