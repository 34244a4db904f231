import { expect, test } from 'vitest'
import { plan, predictedCoverage } from '../../../../src-shared/work/advice/plan'
import { simulate } from '../../../support/simulate'
import { design, expectWithin, mm1k, theoryOf } from '../../../support/theory'

const estimators = ['time-average', 'finish-cycle', 'jackknife']

test('the length grows as k for the time average, and as its cube root for finish-cycle', () => {
  const theory = theoryOf(mm1k, { estimators })
  const [few, many] = [1e13, 8e13].map((processors) => plan(theory, { processors, confidence: 0.95 }).runs)
  expect(many[0].length / few[0].length).toBeCloseTo(8, 4)
  expect(many[1].length / few[1].length).toBeCloseTo(2, 2)
  for (const run of few.slice(0, 2)) expect(run.coverage).toBeCloseTo(0.94, 4)
  expect(few[1].completion).toBeGreaterThan(few[1].length)
  expect(few[1].saved).toBeGreaterThan(0.99)
  expect(many[2].length / few[2].length).toBeCloseTo(2, 2)
  expect(() => plan(theory, { processors: 2, confidence: 0.95, coverage: 0.95 })).toThrow(/^coverage: /)
})

/** A start far from the steady state gives a large bias, so few processors reach each regime. */
const offCentre = {
  type: 'ctmc',
  rates: [
    [0, 1, 0],
    [0, 0, 1],
    [0, 1, 0],
  ],
  reward: [0.8, 1, 2],
  start: 0,
  regenerateAt: 1,
}

test.each([
  ['long runs keep coverage', 1500, 30, 0.92, 0.95],
  ['runs in proportion to k lose some', 50, 60, 0.3, 0.7],
  ['short runs lose all', 50, 400, 0, 0.02],
])(
  'Theorem 5.1: %s',
  (_, length, processors, least, most) => {
    const changes = { estimators: ['time-average'], budgets: [length], processors, replications: 500 }
    const predicted = predictedCoverage(theoryOf(offCentre, changes).estimators[0], length, {
      processors,
      confidence: 0.95,
    })
    const { coverage } = simulate(design(offCentre, changes)).row('time-average')
    expect(predicted).toBeGreaterThan(least)
    expect(predicted).toBeLessThan(most)
    expectWithin(coverage, predicted, Math.sqrt((predicted * (1 - predicted)) / 500))
  },
  30_000,
)

test("at finish-cycle's planned length its coverage holds, while the time average's collapses", () => {
  const request = { processors: 500, confidence: 0.95 }
  const theory = theoryOf(mm1k, { estimators })
  const { length, coverage } = plan(theory, request).runs[1]
  const { row } = simulate(design(mm1k, { ...request, estimators, budgets: [length], replications: 500 }))
  expectWithin(row('finish-cycle').coverage, coverage, row('finish-cycle').coverageSe)
  expectWithin(
    row('time-average').coverage,
    predictedCoverage(theory.estimators[0], length, request),
    row('time-average').coverageSe,
  )
  expect(row('time-average').coverage).toBeLessThan(0.4)
}, 30_000)
