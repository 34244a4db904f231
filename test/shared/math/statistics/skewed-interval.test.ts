import { expect, test } from 'vitest'
import { momentsOf } from '../../../../src-shared/math/statistics/moments'
import { studentCritical } from '../../../../src-shared/math/statistics/quantiles'
import { skewedReach } from '../../../../src-shared/math/statistics/skewed-interval'

const critical = studentCritical(0.95)
const reachOf = (values) => skewedReach(2, momentsOf(Float64Array.from(values)), critical)

test('without skew it is Student’s interval', () => {
  const { below, above } = reachOf([-1, 1, -1, 1])
  expect([below, above]).toEqual([expect.closeTo(2 * critical(3), 12), expect.closeTo(2 * critical(3), 12)])
})

test('it reaches further on the side of the skew, on fewer degrees of freedom', () => {
  // ΣZ² = 20, ΣZ³ = 60 and ΣZ⁴ = 260.
  const values = [-1, -1, -1, -1, 4]
  const [a, q] = [60 / 20 ** 1.5, critical(800 / 260)]
  const { below, above } = reachOf(values)
  expect(above / (2 * (q + a / 6 + (a * q * q) / 3))).toBeCloseTo(1, 3)
  expect(below / ((2 * (Math.cbrt(1 + a * (q - a / 6)) - 1)) / (a / 3))).toBeCloseTo(1, 3)
  expect(reachOf(values.map((value) => -value))).toEqual({ below: above, above: below })
})

test('one value gives no interval, and equal values one of no width', () => {
  expect(reachOf([3])).toEqual({ below: NaN, above: NaN })
  expect(skewedReach(0, momentsOf(Float64Array.of(3, 3)), critical)).toEqual({ below: 0, above: 0 })
})
