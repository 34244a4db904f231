import { expect, test } from 'vitest'
import { createStreams } from '../../../../src-shared/math/random/streams'
import { analysisOfLines } from '../../../support/tables'

function uniforms(count) {
  const draws = createStreams('quantiles').source('values').uniforms()
  return Array.from({ length: count }, () => draws.next())
}
const quantilesOf = (values, quantile, options = {}) => analysisOfLines(['x', ...values], { quantile, ...options })

test('a quantile is the least value with that share at or below it', async () => {
  const values = uniforms(210)
  const sorted = values.toSorted((a, b) => a - b)
  const { quantiles } = await quantilesOf(values, [0.1, 0.9, 0.901], { cut: 0 })
  expect(quantiles.map(({ estimate }) => estimate)).toEqual([sorted[20], sorted[188], sorted[189]])
})

test('on independent uniforms the interval is the binomial one, and the tail lies in its band', async () => {
  const { quantiles, plots } = await quantilesOf(uniforms(20_000), [0.1, 0.5, 0.9])
  for (const { quantile: p, low, high } of quantiles) {
    // The width's relative error is that of 64 batches, 0.09, and of the spacing of about 170 values, 0.08.
    expect(Math.abs((high - low) / (2 * 1.96 * Math.sqrt((p * (1 - p)) / 20_000)) - 1)).toBeLessThan(4 * 0.12)
    expect(Math.abs((low + high) / 2 - p)).toBeLessThan(high - low)
  }
  for (const { at, share, low, high } of plots.tail.slice(1))
    expect(Math.abs(share - (1 - at))).toBeLessThan(high - low)
})

test('steps count by their time', async () => {
  const rows = Array.from({ length: 300 }, (_, i) => [[3, 1, 7][i % 3], [0.1, 0.6, 0.3][i % 3]])
  const options = { value: 'level', duration: 'lasts', quantile: [0.55, 0.65, 0.75], cut: 0 }
  const { quantiles } = await analysisOfLines(['level,lasts', ...rows], options)
  expect(quantiles.map(({ estimate }) => estimate)).toEqual([1, 3, 7])
})

test('an end beyond the data is unbounded, and said to be', async () => {
  const { quantiles, warnings } = await quantilesOf(uniforms(500), [0.001, 0.999])
  expect(quantiles).toMatchObject([
    { low: null, high: expect.any(Number) },
    { low: expect.any(Number), high: null },
  ])
  expect(warnings.join()).toMatch(/0.1% quantile is unbounded below.*99.9% quantile is unbounded above/)
  expect((await quantilesOf(Array(20).fill(2), [0.99])).quantiles[0].high).toBeNull()
})

test('a clear warm-up is left out', async () => {
  const { quantiles } = await quantilesOf([...Array(100).fill(50), ...uniforms(2000)], [0.99])
  expect(quantiles[0].estimate).toBeLessThan(1)
})

test('cycles have no quantiles, and a probability lies between 0 and 1', async () => {
  await expect(analysisOfLines(['reward,length', '1,2', '3,4'], { quantile: [0.5] })).rejects.toThrow('totals')
  for (const p of [0, 1, 95]) await expect(quantilesOf([1, 2], [p])).rejects.toThrow('between 0 and 1')
})
