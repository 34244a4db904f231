import { describe, expect, it } from 'vitest'
import { compileFunctionOfMeans } from '../../../../src-shared/math/expression/function-of-means'
import { momentsOf, standardError } from '../../../../src-shared/math/statistics/moments'
import { Sample } from '../../../../src-shared/math/statistics/sample'
import { streamsFor } from '../../../../src-shared/questions/contract/streams'
import { combineShares, shareOf } from '../../../../src-shared/work/live/answer'
import { replicateOn } from '../../../../src-shared/work/live/deadline'
import { isPreciseEnough } from '../../../../src-shared/work/live/precision'

const mean = compileFunctionOfMeans('x', ['x'], 'function')
const RUNS = 1000

/** The shares of 64 workers on a simulated clock, where a value X ~ Exp(1) takes X seconds. */
function simulatedRuns(deadline) {
  const exponentials = streamsFor({ seed: 'deadline', generator: 'xoshiro' }).source('x').exponentials()
  const worker = () => {
    let clock = 0
    const draw = (values) => (clock += values[0] = exponentials.next())
    const sample = new Sample(1)
    while (replicateOn(sample, { draw, deadline, now: () => clock }));
    return shareOf(sample)
  }
  return Array.from({ length: RUNS }, () => Array.from({ length: 64 }, worker))
}

function errorsFrom(truth, values) {
  const moments = momentsOf(Float64Array.from(values))
  return (moments.mean - truth) / standardError(moments)
}

describe('64 workers whose large values take longer', () => {
  it.each([0.5, 3, 20])('by a deadline of %d, pooling is biased and the rule is not', (deadline) => {
    const runs = simulatedRuns(deadline)
    const total = (shares, of) => shares.reduce((sum, share) => sum + of(share), 0)
    const pooled = runs.map((shares) => total(shares, ({ n, mean }) => n * mean[0]) / total(shares, ({ n }) => n))
    expect(errorsFrom(1, pooled)).toBeLessThan(-10)
    expect(
      Math.abs(
        errorsFrom(
          1,
          runs.map((shares) => combineShares(shares, mean, 0.95).estimate),
        ),
      ),
    ).toBeLessThan(4)
  })

  it('covers at the stated rate once each worker finishes many', () => {
    // The pooled variance is too small by a share of order 1/deadline, which shows at 50.
    const answers = simulatedRuns(300).map((shares) => combineShares(shares, mean, 0.95))
    const coverage = answers.filter(({ low, high }) => low <= 1 && 1 <= high).length / RUNS
    expect(Math.abs(coverage - 0.95)).toBeLessThan(4 * Math.sqrt((0.95 * 0.05) / RUNS))
  })
})

describe('combining shares', () => {
  // The samples (1, 2, 3) and (6), whose pooled variance is 14/3.
  const shares = [{ n: 3, mean: [2], covariance: [1] }, { n: 1, mean: [6], covariance: [NaN] }, null]
  const variance = ((14 / 3) * (1 / 3 + 1)) / 4

  it('weighs workers equally', () => {
    const { estimate, se, high, replications } = combineShares(shares, mean, 0.95)
    expect([estimate, replications]).toEqual([4, 4])
    expect(se).toBeCloseTo(Math.sqrt(variance), 12)
    expect(high).toBeCloseTo(4 + 3.182446305 * se, 7) // R: qt(0.975, 3)
  })

  it('removes the second-order bias of a function', () => {
    const square = compileFunctionOfMeans('x^2', ['x'], 'function')
    expect(combineShares(shares, square, 0.95).estimate).toBeCloseTo(16 - variance, 12)
  })

  it('gives constant values no interval, so that they never count as precise', () => {
    const answer = combineShares(
      [7, 500, 3].map((n) => ({ n, mean: [0.1], covariance: [0] })),
      mean,
      0.95,
    )
    expect(answer).toMatchObject({ estimate: 0.1, low: null })
    expect(isPreciseEnough(answer, { absolute: 1 }, 100)).toBe(false)
  })

  it('counts a narrow interval as precise only from the minimum sample on', () => {
    const answer = combineShares(shares, mean, 0.95)
    expect(isPreciseEnough(answer, { absolute: 100 }, 100)).toBe(false)
    expect(isPreciseEnough(answer, { absolute: 100 }, 4)).toBe(true)
    expect(isPreciseEnough(answer, { relative: 0.5 }, 4)).toBe(false)
  })
})
