import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  formatDuration,
  formatInterval,
  formatLevel,
  formatNumber,
  formatPercent,
  formatPlain,
  formatToPrecision,
  formatWithError,
} from '../../../src-shared/base/format'

const readBack = (text) => Number(text.normalize('NFKC').replace('×10', 'e').replaceAll('−', '-').replaceAll(',', ''))

test.each([
  [8.11345, 0.02512, '8.113 ± 0.025'],
  [35901.4, 1234, '35,900 ± 1200'],
  [0.99996, 0.00999, '1.000 ± 0.010'],
  [-0.0001, 0.3, '0.00 ± 0.30'],
  [5.2223e-8, 1.1e-9, '(5.22 ± 0.11)×10⁻⁸'],
  [-6.04e11, 2.5e9, '(−6.040 ± 0.025)×10¹¹'],
  [1e-12, 3e-9, '(0.0 ± 3.0)×10⁻⁹'],
  [0.50000001, 2e-9, '0.5000000100 ± 0.0000000020'],
  [-1.5, 0.25, '−1.50 ± 0.25'],
  [3, Infinity, '3 ± ∞'],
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
      expect(Math.abs(readBack(formatToPrecision(value, se)) - value)).toBeLessThanOrEqual(0.0503 * se)
    }),
    { seed: 1 },
  )
})

test('levels, unbounded intervals and large numbers keep their meaning', () => {
  expect(formatLevel(0.9995)).toBe('99.95%')
  expect(formatInterval(1e9 - 1e-4, 1e9 + 1e-4)).toBe('999,999,999.999900 to 1,000,000,000.000100')
  expect(formatInterval(-Infinity, Infinity)).toBe('−∞ to ∞')
  expect([123456, 1e11, 0.000012344].map((value) => formatNumber(value))).toEqual(['123,456', '1×10¹¹', '1.234×10⁻⁵'])
})

test('what is read has a true minus sign and no "e"; what is typed back is plain', () => {
  expect([-6e7, -2.5e-7, -0].map((value) => formatNumber(value))).toEqual(['−60,000,000', '−2.5×10⁻⁷', '0'])
  expect([-0.0123, -0.00001].map((share) => formatPercent(share))).toEqual(['−1.2%', '0.0%'])
  expect([-6e7, -2.5e-7].map((value) => formatPlain(value))).toEqual(['-60000000', '-2.5e-7'])
})

test.each([
  [0.0312, '0.031 s'],
  [600, '10 min'],
  [9000, '2.5 h'],
  [42 * 86400, '42 days'],
  [200 * 86400, '6.6 months'],
  [1e9, '32 years'],
  [Infinity, '∞'],
])('%s seconds read %s', (seconds, text) => expect(formatDuration(seconds)).toBe(text))
