import { expect, test } from 'vitest'
import { mayBeLeast, screen, screeningConstant } from '../../../../src-shared/math/statistics/selection'

const gapOf = (means, se) => (i, j) => ({ value: means[i] - means[j], se })

test('a design stays unless another beats it by Student’s quantile at (1 − confidence)/(k − 1)', () => {
  // R: qt(1 - 0.05 / 2, 9) is 2.262157.
  expect(mayBeLeast([0, 1, 2], gapOf([0, 2.26, 2.27], 1), 9, 0.95)).toEqual([0, 1])
})

test('the constant of the screening is Kim and Nelson’s', () => {
  // k = 5 and n₀ = 21 give η = (40^0.1 − 1)/2.
  expect(screeningConstant(5, 21, 0.95)).toBeCloseTo(20 * (40 ** 0.1 - 1), 10)
})

test('the screening drops what lies outside its triangle, and ends when that has closed', () => {
  // h² se²/(2δ) − δ/2 = 8/2 − 1/2.
  expect(screen([0, 1, 2], gapOf([0, 3.4, 3.6], 1), 8, 1)).toEqual({ left: [0, 1], settled: false })
  expect(screen([0, 1, 2], gapOf([0, 0, 0.01], 0.1), 8, 1)).toEqual({ left: [0, 1], settled: true })
})
