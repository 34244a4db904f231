import { expect, test } from 'vitest'
import { advise, rank } from '../../../../src-shared/work/advice/advice'
import { example, simulate } from '../../../support/simulate'
import { design, expectWithin, FIVE, heldLevel, mm1k, queue, rowOf, theoryOf } from '../../../support/theory'

const estimators = ['time-average', 'finish-cycle']
const recommended = (model) => advise(theoryOf(model, { estimators }), 1000).recommended

test('the measured paired differences on M/M/1/3 are those of the expansions', () => {
  const theory = theoryOf(mm1k)
  const { pair } = simulate(example('mm1k', { estimators: FIVE, budgets: [1000], replications: 250_000 }))
  for (const [estimator, about] of Object.entries({
    'time-average': 6.3,
    completed: 22.6,
    jackknife: 52,
    glynn: 23.4,
  })) {
    const predicted = rowOf(theory, estimator).mse2 - rowOf(theory, 'finish-cycle').mse2
    const { mse, mseSe } = pair(estimator, 'finish-cycle')
    expect(predicted).toBeCloseTo(about, 1)
    expectWithin(1e6 * mse, predicted, 1e6 * mseSe)
    expect(4e6 * mseSe).toBeLessThan(predicted)
  }
}, 90_000)

test('finish-cycle wins on M/M/1/3 at equal budget and on bias, and loses at equal cost', () => {
  const { rankings } = advise(theoryOf(mm1k, { estimators }), 1000)
  expect(rankings.map(({ best }) => best)).toEqual([['finish-cycle'], ['time-average'], ['finish-cycle']])
})

test('the time average wins on M/M/1 at load 0.5', () => {
  expect(recommended(queue(0.5, 'number-in-system'))).toBe('time-average')
})

test('a held level flips at gamma shape 1, and a spread one never does', () => {
  expect([0.95, 1, 1.05].map((shape) => recommended(heldLevel(shape)))).toEqual(['time-average', null, 'finish-cycle'])
  for (const shape of [0.3, 1, 5]) expect(recommended(heldLevel(shape, { spread: true }))).toBe('finish-cycle')
})

test.each([0.25, 4])(
  'measurement confirms the difference for a held level of shape %s',
  (shape) => {
    const [average, finish] = theoryOf(heldLevel(shape), { estimators }).estimators
    const budget = shape < 1 ? 40 : 150
    const { mse, mseSe } = simulate(
      design(heldLevel(shape), { estimators, budgets: [budget], replications: 60_000 }),
    ).pair(...estimators)
    expectWithin(mse, (average.mse2 - finish.mse2) / budget ** 2, mseSe)
  },
  30_000,
)

test('the expansion is declined for M/M/1 waits at load 0.9 and t = 500', () => {
  const { model, estimators } = example('mm1')
  const advice = advise(theoryOf(model, { estimators }), 500)
  expect(advice.recommended).toBeNull()
  for (const { ranked, reason } of advice.rankings) {
    expect(ranked).toEqual([])
    expect(reason).toMatch(/too short for the expansion; measure it/)
  }
})

test('a pilot separates two estimators by the error of their difference', () => {
  const row = (estimator, mse2, errors) => ({
    estimator,
    source: 'pilot',
    sigma2: 5,
    bias1: 0,
    mse2,
    errors: { mse2: errors },
  })
  const against = (errors) => rank({ estimators: [row('a', 1, [2, -2]), row('b', 2, errors)] }, 'mse', 1000)
  expect(against([2.1, -2.1]).best).toEqual(['a'])
  expect(against([-2, 2])).toMatchObject({
    verdict: 'too-close',
    reason: 'Too close to call: the pilot cannot separate a and b.',
  })
})
