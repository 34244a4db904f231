import { expect, test } from 'vitest'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { expectWithin } from '../../../support/agreement'
import { example, simulate } from '../../../support/simulate'

const prepare = (json) => prepareScenario(checkExperiment(json).scenarios[0])

test('a costly mean has the exact means and overshoots', () => {
  const { row, pair } = simulate(example('costly-mean', { replications: 50_000, budgets: [1, 2, 5] }))
  for (const t of [1, 2, 5]) {
    const tail = Math.exp(-t)
    const means = {
      completed: 1 - (1 + t) * tail,
      'finish-cycle': ((t + 1) * (1 - tail)) / t,
      'at-least-one': 1,
      'first-twice': 1,
    }
    for (const [id, mean] of Object.entries(means)) expectWithin(row(id, t).mean, mean, row(id, t).meanSe)
    expectWithin(row('at-least-one', t).overshoot, tail, row('at-least-one', t).costSe)
    expectWithin(row('finish-cycle', t).overshoot, 1, row('finish-cycle', t).costSe)
    expect(pair('first-twice', 'at-least-one', t).mse).toBeGreaterThan(0)
  }
})

test('a variance has bias b/t, which jackknife and tin remove', () => {
  const design = example('mean-variance', { budgets: [100], replications: 40_000 })
  const { truth, theory } = prepare(design)
  // For x uniform on (0, 1) at cost 4x: b = −Eτ Var x, and finish-cycle adds Cov((x − ½)², τ) = 0.
  const b = -2 / 12
  expect(truth.value).toBeCloseTo(1 / 12, 12)
  expect(theory.estimators.find(({ estimator }) => estimator === 'completed').bias1).toBeCloseTo(b, 12)
  const { row } = simulate(design)
  expectWithin(row('completed').bias, b / 100, row('completed').biasSe)
  expect(row('completed').bias).toBeLessThan(-10 * row('completed').biasSe)
  for (const id of ['jackknife', 'tin']) expectWithin(row(id).bias, 0, row(id).biasSe)
  expectWithin(row('jackknife').variance * 100, theory.sigma2, row('jackknife').varianceSe * 100, 0.06 * theory.sigma2)
})

test('the steady-state variance from cycles agrees with the stationary law', () => {
  const { row } = simulate(example('mean-steady-variance', { budgets: [1000], replications: 1000 }))
  // The stationary law is proportional to 0.8^x on 0 … 3.
  expect(row('jackknife').truth).toBeCloseTo(7.968 / 2.952 - (3.616 / 2.952) ** 2, 9)
  expectWithin(row('jackknife').bias, 0, row('jackknife').biasSe)
})

test('a finite horizon gives the transient mean', () => {
  const { model } = example('mm1k')
  const design = {
    question: 'mean',
    model,
    horizon: 10,
    estimators: ['at-least-one'],
    budgets: [100],
    replications: 20_000,
  }
  const { mean, meanSe } = simulate(design).row('at-least-one')
  expectWithin(mean, 1.224932249 - 0.2166825392, meanSe)
})

test.each([
  [{ function: 'b' }, /function: "b" is not a known name/],
  [{ function: 'ratio' }, /needs 2 outputs/],
  [{ function: '1 / (a - 1)' }, /no finite value/],
  [{ horizon: 5 }, /no path in time/],
  [{ model: { ...example('costly-mean').model, cost: '0' } }, /model.cost/],
  [{ model: { ...example('costly-mean').model, cost: 'x - 0.5' } }, /not negative/],
])('%j is refused', (changes, message) => expect(() => simulate(example('costly-mean', changes))).toThrow(message))

test('an output that is no polynomial gets a reference run, unless its tail is too heavy', () => {
  const truthOf = (a) =>
    prepare(example('costly-mean', { model: { ...example('costly-mean').model, outputs: { a } }, replications: 10 }))
      .truth
  const { value, se } = truthOf('exp(-x)')
  expectWithin(value, 0.5, se)
  expect(truthOf('1 / x^2')).toBeNull()
})
