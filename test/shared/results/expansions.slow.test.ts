import { expect, test } from 'vitest'
import { agreementOf } from '../../../src-shared/results/expansions/agreement'
import { extrapolate } from '../../../src-shared/results/expansions/extrapolate'
import { testsOf } from '../../../src-shared/results/expansions/verdicts'
import { focusOf } from '../../../src-shared/results/focus'
import { textOf } from '../../../src-shared/views/report/blocks'
import { coefficientTable } from '../../../src-shared/views/report/coefficients'
import { runWithTheory } from '../../support/runs'
import { example } from '../../support/simulate'

const estimators = ['time-average', 'completed', 'finish-cycle', 'jackknife']
const chain = (changes) => runWithTheory(example('mm1k', { estimators, ...changes }))
const agreement = (run) => agreementOf(run, focusOf(run))
const run = chain({ replications: 60_000 })

test('two budgets remove the next term, and their errors add whole, as they would if opposed', () => {
  const samples = [10, 100, 200].map((budget) => ({ budget, value: 45 + 700 / budget, se: budget / 100 }))
  const limit = extrapolate(samples, { from: 50, size: 0, memory: 0 } as never)!
  expect(limit.value).toBeCloseTo(45, 10)
  expect(limit.noise).toBeCloseTo(2 * 2 + 1, 10)
})

test('the true theory agrees, with the kind of each coefficient', () => {
  expect(agreement(run).sentence).toMatch(/^Theory and measurement agree on .* from a budget of 80 time units/)
  const tests = testsOf({ run, scenario: 0, baseline: 'time-average' }, 'mse2')
  // c less the time average's, from the exact cycle moments of the chain.
  for (const [at, exact] of [16.32213405, -6.299302, 45.65294743].entries()) {
    const { predicted, measured } = tests[at]
    expect(predicted.value).toBeCloseTo(exact, 5)
    expect(Math.abs(measured!.value - exact)).toBeLessThan(4 * measured!.se)
  }
  expect(tests.map(({ predicted }) => predicted.standing)).toEqual(['theorem', 'theorem', 'derived, not proved'])
})

test.each([
  ['jackknife', 'mse2', 1.6, '1/t² term of the MSE of jackknife'],
  ['completed', 'bias1', 2, '1/t term of the bias of completed'],
  ['time-average', 'sigma2', 1.15, '1/t term of the MSE of time-average'],
])('a planted error in %s’s %s is refuted', (estimator, coefficient, factor, words) => {
  const scenarios = structuredClone(run.scenarios)
  scenarios[0].theory!.estimators.find((row) => row.estimator === estimator)![coefficient] *= factor
  expect(agreement({ ...run, scenarios })).toMatchObject({
    verdict: 'disagrees',
    sentence: expect.stringContaining(words),
  })
})

test('a true theory is rarely refuted', () => {
  const verdicts = Array.from(
    { length: 40 },
    (_, seed) => agreement(chain({ budgets: [80, 160], replications: 2000, seed })).verdict,
  )
  // At the stated 1%, three or more of 40 have probability 0.007.
  expect(verdicts.filter((verdict) => verdict === 'disagrees').length).toBeLessThan(3)
})

test('short budgets refute nothing, and those that are offered do tell', () => {
  const short = agreement(chain({ budgets: [5, 10, 20], replications: 5000 }))
  expect(short).toMatchObject({ verdict: 'too short', budgets: [80, 160, 320, 640] })
  expect(agreement(chain({ budgets: short.budgets, replications: 5000 })).sentence).toContain('agree on')
})

test('a first-order MSE is called so, and is not refuted by its next term', () => {
  const mean = runWithTheory(example('costly-mean', { budgets: [1, 2, 5, 20], replications: 20_000 }))
  const table = coefficientTable(mean, focusOf(mean, { figure: 'mse' }), ['completed'])!
  expect(table.caption).toContain('MSE to order 1/t:')
  expect(table.rows[0].map(textOf)).toEqual([
    'completed',
    '1',
    expect.stringMatching(/^1\.\d+ ± /),
    'too short',
    'theorem',
  ])
})
