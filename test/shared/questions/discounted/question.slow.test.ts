import { expect, test } from 'vitest'
import { questionCharts } from '../../../../src-shared/views/charts/questions'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { expectWithin } from '../../../support/agreement'
import { example, simulate } from '../../../support/simulate'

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
  const [ranking, efficiency] = questionCharts(
    { scenarios: [info] },
    { scenario: 0, shown: design.estimators, theme: 'light' },
  )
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

const twoStates = { reward: [0, 1], start: 0 }
const stay = Math.exp(-0.2)

test.each([
  [
    'a discrete chain',
    {
      type: 'dtmc',
      probabilities: [
        [0.5, 0.5],
        [0.5, 0.5],
      ],
      ...twoStates,
    },
    stay / 2 / 0.2,
  ],
  [
    'a stationary start',
    {
      type: 'ctmc',
      rates: [
        [0, 1],
        [3, 0],
      ],
      ...twoStates,
      start: 'stationary',
    },
    0.25 / 0.2,
  ],
  [
    'an absorbing state',
    {
      type: 'ctmc',
      rates: [
        [0, 1],
        [0, 0],
      ],
      ...twoStates,
      regenerateAt: 1,
    },
    1 / 1.2 / 0.2,
  ],
  ['M/M/∞', example('discounted-mm-infinity').model, 1 / (0.2 * 1.2)],
])('%s has its closed-form cost', (_name, model, value) => {
  const estimators = [
    'randomized',
    'randomized-semi-markov',
    'regenerative-jackknife',
    'regenerative-semi-markov-jackknife',
  ]
  for (const row of simulate({
    question: 'discounted',
    model,
    discount: 0.2,
    estimators,
    budgets: [1000],
    replications: 300,
  }).results) {
    expect(row.truth).toBeCloseTo(value, 10)
    expectWithin(row.mean, value, row.meanSe, 1e-10)
  }
})

test.each(['time', 'events'])('a semi-Markov process has a steady state on the clock of %s', (clock) => {
  const { model } = example('discounted-semi-markov')
  const row = simulate({
    question: 'steady-state',
    model,
    clock,
    estimators: ['jackknife'],
    budgets: [1000],
    replications: 500,
  }).row('jackknife')
  // For each visit to state 0, of mean 3: 0.9 visits to state 1, of mean 1.8, and 0.82 to state 2, of mean 1.
  expect(row.truth).toBeCloseTo((0.9 * 1.8 + 0.82 * 5) / (3 + 0.9 * 1.8 + 0.82), 10)
  expectWithin(row.bias, 0, row.biasSe)
})

test.each([
  ['discounted-md-infinity', { estimators: ['randomized-semi-markov'] }, /does not apply: .*semi-Markov/],
  ['discounted-md-infinity', { discount: [0.1, 0.2] }, /discount: .*one rate/],
  ['discounted-chain', { discount: [0.1, 0.2] }, /discount: .*4 states/],
  ['discounted-chain', { budgets: [10] }, /within the budget/],
])('%s with %j is refused', (name, changes, message) =>
  expect(() => checkExperiment(example(name, changes))).toThrow(message),
)
