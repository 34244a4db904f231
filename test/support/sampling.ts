import { expect } from 'vitest'

export const take = (variates, count) => Float64Array.from({ length: count }, () => variates.next())

/** The mean of independent values is within 4 standard errors, and rounding, of `truth`. */
export function expectMean(values, truth) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1)
  expect(Math.abs(mean - truth)).toBeLessThanOrEqual(4 * Math.sqrt(variance / values.length) + 1e-9)
}

/** Pearson's statistic is within 4 standard deviations of its mean, by the Wilson–Hilferty cube root. */
export function expectUniform(values, cells = 256) {
  const counts = new Float64Array(cells)
  for (const value of values) counts[Math.floor(value * cells)]++
  const expected = values.length / cells
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0)
  const spread = 2 / (9 * (cells - 1))
  expect(Math.abs(Math.cbrt(statistic / (cells - 1)) - 1 + spread)).toBeLessThan(4 * Math.sqrt(spread))
}

/** A count of rare events is within 4 Poisson standard deviations of its mean. */
export const expectCount = (count, mean) => expect(Math.abs(count - mean)).toBeLessThanOrEqual(4 * Math.sqrt(mean))
