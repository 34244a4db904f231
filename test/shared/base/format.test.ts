import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  formatInterval,
  formatLevel,
  formatNumber,
  formatToPrecision,
  formatWithError,
} from '../../../src-shared/base/format'

test.each([
  [8.11345, 0.02512, '8.113 ± 0.025'],
  [35901.4, 1234, '35900 ± 1200'],
  [0.99996, 0.00999, '1.000 ± 0.010'],
  [-0.0001, 0.3, '0.00 ± 0.30'],
  [5.2223e-8, 1.1e-9, '5.22e-8 ± 1.1e-9'],
  [2.5, 0, '2.5 ± 0'],
  [7.000000000000001, 1.4e-18, '7 ± 0'],
  [2.5, null, '2.5'],
  [null, 1, '–'],
])('%s with standard error %s reads %s', (value, se, text) => expect(formatWithError(value, se)).toBe(text))

test('rounding never moves a figure by more than a twentieth of its standard error', () => {
  const cases = fc.tuple(
    fc.integer({ min: -1e6, max: 1e6 }),
    fc.integer({ min: 1, max: 1e4 }),
    fc.integer({ min: -30, max: 30 }),
  )
  fc.assert(
    fc.property(cases, ([digits, error, power]) => {
      const [value, se] = [digits * 10 ** power, error * 10 ** power]
      expect(Math.abs(Number(formatToPrecision(value, se)) - value)).toBeLessThanOrEqual(0.0503 * se)
    }),
    { seed: 1 },
  )
})

test('levels, unbounded intervals and large numbers keep their meaning', () => {
  expect(formatLevel(0.9995)).toBe('99.95%')
  expect(formatInterval(1e9 - 1e-4, 1e9 + 1e-4)).toBe('999999999.999900 to 1000000000.000100')
  expect(formatInterval(-Infinity, Infinity)).toBe('-∞ to ∞')
  expect([123456, 1e11, 0.000012344].map((value) => formatNumber(value))).toEqual(['123456', '1e11', '1.234e-5'])
})
