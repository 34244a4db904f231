import fc from 'fast-check'
import { expect, test } from 'vitest'
import { absorbMoments, momentsOf } from '../../../../src-shared/math/statistics/moments'
import { studentCritical, wilsonInterval } from '../../../../src-shared/math/statistics/quantiles'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { missingChunks } from '../../../../src-shared/work/experiment/chunk'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { summarize } from '../../../../src-shared/work/experiment/summary'
import { tallyOf } from '../../../../src-shared/work/experiment/tally'
import { example } from '../../../support/simulate'

function outcomes(values, halves) {
  const column = (of) => Float64Array.from(values, of)
  const [lows, highs] = [-1, 1].map((side) => column((x, i) => x + side * halves[i]))
  return { values: column((x) => x), lows, highs, costs: column(() => 12), empties: column((x) => +(x === 0)) }
}

function judge(truth) {
  const tally = tallyOf([outcomes([0, 2, 4, 6, NaN], [NaN, 1, 1, Infinity, 1]), outcomes([1, 2, 3, 2, 2], [])], 2)
  return summarize(tally, { scenario: 0, budgets: [10], estimators: ['a', 'b'], truth, confidence: 0.95 })
}

test('summaries and paired differences, worked by hand', () => {
  const { results, pairs } = judge({ value: 2, se: 0 })
  expect(results[0]).toMatchObject({ n: 4, failed: 1, noCycle: 1, bias: 1, mse: 6, overshoot: 2, costMse: 72 })
  expect(results[0]).toMatchObject({ intervals: 3, unbounded: 1, width: 2, coverage: 2 / 3 })
  // The squared errors are 4, 0, 4 and 16.
  expect(results[0].mseSe).toBeCloseTo(Math.sqrt(48 / 4), 12)
  expect(results[1].coverage).toBeNull()
  expect(pairs).toMatchObject([{ estimator: 'b', baseline: 'a', n: 4, mean: -1, mse: -5.5 }])
})

test("a reference truth's error is carried into the bias", () => {
  expect(judge({ value: 2, se: 3 }).results[0].biasSe).toBeCloseTo(Math.sqrt(20 / 3 / 4 + 9), 12)
})

test('with no formula, a reference run supplies the truth', () => {
  const design = example('mm1', { replications: 10 })
  design.model.arrival = { law: 'deterministic', value: 2 }
  const { truth } = prepareScenario(checkExperiment(design).scenarios[0])
  // D/M/1 waits s/(1 − s), where s = exp(−2(1 − s)).
  const s = 0.20318787
  expect(truth.source).toBe('reference')
  expect(Math.abs(truth.value - s / (1 - s))).toBeLessThan(4 * truth.se)
})

test('merged moments are those of the whole sample', () => {
  const sample = fc.array(fc.integer({ min: -99, max: 99 }))
  const of = (values) => momentsOf(Float64Array.from(values))
  const property = fc.property(sample, sample, (a, b) => {
    const merged = absorbMoments(of(a), of(b))
    for (const [key, value] of Object.entries(of([...a, ...b]))) expect(merged[key]).toBeCloseTo(value, 4)
  })
  fc.assert(property, { seed: 1 })
})

test('quantiles', () => {
  // R: qt(0.975, c(10, 200, 1000)); prop.test(5, 10, correct = FALSE)
  const critical = studentCritical(0.95)
  for (const [degrees, t] of [
    [10, 2.228138852],
    [200, 1.971896224],
    [1000, 1.962339081],
  ]) {
    expect(critical(degrees)).toBeCloseTo(t, 8)
  }
  expect(wilsonInterval(5, 10, 0.95)[0]).toBeCloseTo(0.2365931, 6)
})

test('missing chunks fill the gaps exactly', () => {
  const missing = [...missingChunks([{ first: 4, count: 3 }], 13, 4)]
  expect(missing.map(({ first, count }) => [first, count])).toEqual([
    [0, 4],
    [7, 1],
    [8, 4],
    [12, 1],
  ])
})
