import { expect, test } from 'vitest'
import { answersChart } from '../../../src-shared/views/charts/answers'
import { compareRuns, comparisonOverview } from '../../../src-shared/views/report/comparison'
import { scratch } from '../../support/cli'

// R: qt(c(0.975, 0.95), 4)
const [T_95, T_90] = [2.776445105, 2.131846786]

/** An estimate from five replications. */
function estimateRun(id, estimate, se, { seed = String(id), confidence = 0.95, critical = T_95 } = {}) {
  const [low, high] = se === null ? [null, null] : [estimate - critical * se, estimate + critical * se]
  const outcome = { estimate, se, low, high, replications: 5, quantity: 'mean', warnings: [] }
  return {
    id,
    kind: 'estimate',
    name: '',
    status: 'done',
    confidence,
    design: { seed },
    outcome,
    results: [],
    scenarios: [],
  }
}

const compare = (...runs) => compareRuns(runs, () => [])
const findingOf = (comparison) => (comparisonOverview(comparison)[1] as { text: string }).text

test('independent answers add their errors in squares, and keep their few degrees of freedom', () => {
  const comparison = compare(estimateRun(1, 10, 0.3), estimateRun(2, 11.2, 0.4))
  const [{ mean, shared }] = comparison.differences
  expect(shared).toBe(false)
  expect([mean.value, mean.se, mean.low]).toEqual([1.2, 0.5, 1.2 - 0.5 * T_95].map((x) => expect.closeTo(x, 9)))
  expect(findingOf(comparison)).toContain('could be noise')
})

test('answers from one seed add their errors whole', () => {
  const comparison = compare(estimateRun(1, 10, 0.3), estimateRun(2, 13, 0.4, { seed: '1' }))
  expect(comparison.differences[0].mean.high).toBeCloseTo(3 + 0.7 * T_95, 9)
  expect(findingOf(comparison)).toMatch(/excludes 0\. They share a seed/)
})

test("an interval at another level is brought to the first run's, in the difference and the chart", () => {
  const comparison = compare(estimateRun(1, 10, 0.3), estimateRun(2, 11, 0.4, { confidence: 0.9, critical: T_90 }))
  expect(comparison.differences[0].mean.high).toBeCloseTo(1 + 0.5 * T_95, 6)
  expect(answersChart(comparison.runs, 'light')[0].table.rows[1][3]).toBeCloseTo(11 + 0.4 * T_95, 6)
})

test('an answer with no interval supports no claim', () => {
  const comparison = compare(estimateRun(1, 10, 0.3), estimateRun(2, 99, null))
  expect(comparison.differences[0].mean).toEqual({ value: 89, se: null, low: null, high: null })
  expect(findingOf(comparison)).toContain('may be noise')
})

test('tare compare takes the difference of two analyses, and knows when they read one file', async () => {
  const { json, write } = scratch()
  const log = (shift) => ['value,length', ...Array.from({ length: 200 }, (_, i) => `${shift + (i % 7)},1`)].join('\n')
  const analyze = (file) => json('analyze', file, '--kind', 'cycles', '--value', 'value', '--length', 'length')
  const [a, b] = [write('a.csv', log(0)), write('b.csv', log(2))]
  for (const file of [a, b, a]) await analyze(file)
  const { differences } = await json('compare', 1, 2, 3)
  expect(differences).toMatchObject([
    { shared: false, mean: { value: expect.closeTo(2, 9), low: expect.any(Number) } },
    { shared: true, mean: { value: 0 } },
  ])
})
