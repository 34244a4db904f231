import { expect, test } from 'vitest'
import { geometricFigures } from '../../../../src-shared/math/statistics/reciprocal-series'
import { costOptimalLength } from '../../../../src-shared/questions/reciprocal/cost-optimal'
import { weightCharts } from '../../../../src-shared/views/charts/questions/reciprocal'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { expectWithin } from '../../../support/agreement'
import { example, simulate } from '../../../support/simulate'

const rare = { mean: 0.001, meanSquare: 0.001 }
const work = ({ length, variance }) => length * variance * rare.mean ** 2

test.each([
  [1, 5991.502],
  [0.1, 1135.922],
  [0.01, 1011.588],
  [1e-9, 999],
])('cost × relative variance at w = %d is %d', (w, expected) =>
  expect(work(geometricFigures(w, rare))).toBeCloseTo(expected, 3),
)

test('plug-in is biased where the series are not', () => {
  const { row } = simulate(example('reciprocal', { budgets: [400], replications: 20_000 }))
  expect(row('plug-in').bias).toBeGreaterThan(10 * row('plug-in').biasSe)
  // The next term of the bias is about 5% of the first.
  expectWithin(row('plug-in').bias, 90 / 400, row('plug-in').biasSe, 0.012)
  for (const id of ['taylor', 'taylor-pilot']) expectWithin(row(id).bias, 0, row(id).biasSe)
  expectWithin(row('taylor').cost, 400, row('taylor').costSe)
})

test('the intervals cover, and a pilot costs four times the variance', () => {
  const { row } = simulate(example('reciprocal', { budgets: [4000], replications: 6000 }))
  for (const id of ['taylor', 'taylor-pilot']) expectWithin(row(id).coverage, 0.95, row(id).coverageSe)
  expect(row('taylor').width).toBeGreaterThan(1.05 * row('plug-in').width)
  expectWithin(row('taylor-pilot').costMse / 100, 36.54, row('taylor-pilot').costMseSe / 100)
})

test('the cost-optimal law is unbiased, and beats the geometric one', () => {
  expect(work(costOptimalLength(1, rare))).toBeLessThan(work(geometricFigures(1, rare)))
  const changes = { estimators: ['taylor'], budgets: [1], w: 0.3, lengthLaw: 'cost-optimal' }
  const row = simulate(example('reciprocal', changes)).row('taylor')
  const { length, variance } = costOptimalLength(0.3, { mean: 0.1, meanSquare: 0.1 })
  expectWithin(row.bias, 0, row.biasSe)
  expectWithin(row.cost, length, row.costSe)
  expectWithin(row.variance, variance, row.varianceSe)
})

test('a zero mean is a counted failure, and a small pilot is warned of', () => {
  const design = example('reciprocal', { estimators: ['plug-in', 'taylor-pilot'], budgets: [10], replications: 10_000 })
  expectWithin(simulate(design).row('plug-in').failed / 10_000, 0.9 ** 10, 0.0048)
  expect(checkExperiment(design).studies[0].warnings[0]).toMatch(/effective draws/)
})

test.each([
  [{ bound: undefined }, /needs "bound"/],
  [{ bound: 0.5 }, /raise the bound/],
  [{ w: 2 }, /w must be below/],
  [{ budgets: [10] }, /budgets of 19 or more/],
  [
    { model: { type: 'variable', law: { law: 'exponential', rate: 1 }, outputs: { z: 'x - 0.5' } }, bound: 99 },
    /never negative/,
  ],
])('%j is refused', (changes, message) => expect(() => simulate(example('reciprocal', changes))).toThrow(message))

test('unbiased-ratio has no bias where completed has', () => {
  const { row } = simulate(example('unbiased-ratio', { budgets: [150], replications: 60_000 }))
  expect(row('completed').bias).toBeLessThan(-10 * row('completed').biasSe)
  expectWithin(row('unbiased-ratio').bias, 0, row('unbiased-ratio').biasSe)
})

test('the chart of cost × variance runs from near its limit to its value at w = 1', () => {
  const { rows } = weightCharts(rare, 'light')[1].table
  expect(rows[0][2] / 999).toBeCloseTo(1, 2)
  expect(rows.at(-1)[2]).toBeCloseTo(5991.502, 3)
})
