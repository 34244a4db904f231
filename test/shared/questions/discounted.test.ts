import { expect, test } from 'vitest'
import { questionCharts } from '../../../src-shared/charts/questions'
import { checkExperiment } from '../../../src-shared/experiment/check'
import { prepareScenario } from '../../../src-shared/experiment/prepare'
import { mdInfinityFigures } from '../../../src-shared/theory/discounted/md-infinity'
import { example, simulate } from '../../support/simulate'
import { expectWithin } from './agreement'

const table = [
  [0.2, 0.003, 1e5, 66.6467, { truncated: 0.172288, randomized: 14.8592, regenerative: 0.0444182 }],
  [1, 0.3, 1e5, 2.8798, { truncated: 3.49806e-4, randomized: 4.5239e-4, regenerative: 9.21508e-5 }],
  [10, 0.03, 1e7, 287.98, { truncated: 0.0445289, randomized: 0.37031, regenerative: 2.74507 }],
  [20, 0.3, 1e11, 11.0836, { truncated: 5.22232e-8, randomized: 2.22272e-8, regenerative: 0.0894005 }],
  [20, 0.03, 1e8, 501.32, { truncated: 0.0160183, randomized: 0.138922, regenerative: 18289.9 }],
]

const mdInfinity = (serviceTime, discount, budget) =>
  example('discounted-md-infinity', {
    model: { ...example('discounted-md-infinity').model, service: { law: 'deterministic', value: serviceTime } },
    discount,
    budgets: [budget],
    replications: 100,
  })

test.each(table)('M/D/∞ formulas at Δ = %d, a = %d', (serviceTime, discount, budget, value, mses) => {
  const figures = mdInfinityFigures({ arrivalRate: 1, serviceTime, discount }, budget)
  for (const id in mses) expect(figures[id].mse / mses[id], id).toBeCloseTo(1, 5)
  expect(checkExperiment(mdInfinity(serviceTime, discount, budget)).studies[0].exact() / value).toBeCloseTo(1, 5)
})

test.each(table.slice(0, 2))('M/D/∞ simulation at Δ = %d, a = %d', (serviceTime, discount, budget, _value, mses) => {
  const { row } = simulate(mdInfinity(serviceTime, discount, budget))
  for (const id in mses) {
    expectWithin(row(id).mse, mses[id], mses[id] * Math.sqrt(2 / 100))
    // Each interval estimates the variance from a whole run, so their mean width is a far sharper check.
    if (id !== 'truncated')
      expectWithin(row(id).width / 3.92, Math.sqrt(mses[id]), row(id).widthSe / 3.92, 0.01 * Math.sqrt(mses[id]))
  }
})

test.each(['discounted-chain', 'discounted-semi-markov', 'discounted-mm-infinity'])(
  'all estimators agree with the exact cost of %s',
  (name) => {
    const { results } = simulate(example(name, { budgets: [10_000], replications: 200 }))
    expect(results.length).toBeGreaterThanOrEqual(5)
    for (const { estimator, bias, biasSe, coverage, truth } of results) {
      // Truncation at ln t/(2c) loses about 1/√t of the cost.
      expectWithin(bias, 0, biasSe, estimator === 'truncated' ? 0.012 * truth : 0)
      if (estimator !== 'truncated') expectWithin(coverage, 0.95, Math.sqrt((0.95 * 0.05) / 200))
    }
  },
)

test('conditioning lowers the variance per observation, and the pilot predicts the MSE', () => {
  const design = example('discounted-chain', { budgets: [5000], replications: 400 })
  const info = prepareScenario(checkExperiment(design).scenarios[0])
  expect(info.truth.value).toBeCloseTo(11.23206559, 7)
  const constants = Object.fromEntries(info.theory.ranking.map((own) => [own.estimator, own]))
  for (const id of ['randomized', 'regenerative'])
    expect(constants[`${id}-semi-markov`].variance).toBeLessThan(constants[id].variance)
  for (const { estimator, mse, mseSe } of simulate(design).results) expectWithin(mse, constants[estimator].mse, mseSe)
  const [ranking, efficiency] = questionCharts({ scenarios: [info] }, { scenario: 0, theme: 'light' })
  expect(ranking.table.rows).toHaveLength(5)
  const [slowest] = efficiency.table.rows.map(([, rate]) => rate)
  const at = (id) => efficiency.table.rows.find(([estimator, rate]) => estimator === id && rate === slowest)[2]
  expect(at('regenerative')).toBeGreaterThan(10 * at('randomized'))
})

test('the jackknife removes the bias of regenerative', () => {
  const { model } = example('discounted-chain')
  const estimators = ['regenerative', 'regenerative-jackknife']
  const changes = { model: { ...model, start: 0 }, estimators, budgets: [100], replications: 40_000 }
  const { row } = simulate(example('discounted-chain', changes))
  expect(Math.abs(row(estimators[0]).bias)).toBeGreaterThan(6 * row(estimators[0]).biasSe)
  expectWithin(row(estimators[1]).bias, 0, row(estimators[1]).biasSe)
})

test('cycles too long for the budget give a warning and end', () => {
  const design = { ...mdInfinity(40, 0.3, 1000), estimators: ['regenerative'], replications: 5 }
  expect(checkExperiment(design).studies[0].warnings[0]).toMatch(/too long/)
  expect(simulate(design).row('regenerative').noCycle).toBe(5)
})

test.each([
  ['discounted-md-infinity', { estimators: ['randomized-semi-markov'] }, /does not apply: .*semi-Markov/],
  ['discounted-md-infinity', { discount: [0.1, 0.2] }, /discount: .*one rate/],
  ['discounted-chain', { discount: [0.1, 0.2] }, /discount: .*4 states/],
  ['discounted-chain', { budgets: [10] }, /within the budget/],
])('%s with %j is refused', (name, changes, message) =>
  expect(() => checkExperiment(example(name, changes))).toThrow(message),
)
