import { expect, test } from 'vitest'
import { findingOf } from '../../../src-shared/results/finding'
import { textOf } from '../../../src-shared/views/report/blocks'
import { pairsTable } from '../../../src-shared/views/report/tables'
import { runOf } from '../../support/runs'
import { example } from '../../support/simulate'

const chain = (changes) =>
  runOf(example('mm1k', { estimators: ['time-average', 'completed'], budgets: [10], ...changes }))
const finding = (run) => findingOf(run, 0).join(' ')

test('a real gap in MSE, a real bias and poor coverage are stated, at the chosen level', () => {
  const text = finding(chain({ replications: 20_000, confidence: 0.9 }))
  expect(text).toMatch(/is that of time-average, .*: clearly below completed/)
  expect(text).toMatch(/Bias shows in time-average \(−0\.2/)
  expect(text).toContain('The 90% intervals cover too rarely')
  expect(text).toMatch(/No cycle finished within the budget in [\d,]+ of/)
})

test('estimators that agree are not ranked', () => {
  const text = finding(chain({ estimators: ['completed', 'at-least-one'], budgets: [1000], replications: 100 }))
  expect(text).toContain('cannot tell it from')
  expect(text).not.toContain('clearly')
})

test('a paired difference has the same error whichever estimator is the baseline', () => {
  const run = chain({ budgets: [100], replications: 2000 })
  const errors = ['time-average', 'completed'].map((baseline) => {
    const [row] = pairsTable(run, run.results, baseline).rows
    return [row[1], row[3]].map((cell) => textOf(cell).split(' ± ')[1])
  })
  expect(errors[1]).toEqual(errors[0])
  expect(Number(errors[1][0]) / run.pairs[0].meanSe!).toBeCloseTo(1, 1)
})

test('the finding does not depend on the order of the estimators', () => {
  const [first, second] = [
    ['time-average', 'completed'],
    ['completed', 'time-average'],
  ].map((estimators) => findingOf(chain({ estimators, budgets: [100], replications: 5000 }), 0)[0])
  expect(first).toContain('clearly below')
  expect(second).toBe(first)
})

test('a handful of replications supports no claim', () => {
  expect(finding(chain({ replications: 10 }))).not.toMatch(/lowest|Bias/)
})

test('an estimator that failed is counted and not ranked', () => {
  const run = chain({ replications: 2000 })
  Object.assign(run.results[1], { failed: 7, mse: 0 })
  expect(finding(run)).toMatch(/MSE\) of time-average.*failed for completed \(7\)/)
})

test('an unbiased estimator is called biased no more often than the level allows', () => {
  const trials = 300
  const findings = Array.from({ length: trials }, (_, seed) =>
    finding(
      runOf(
        example('costly-mean', { estimators: ['at-least-one', 'first-twice'], budgets: [20], replications: 100, seed }),
      ),
    ),
  )
  const wrong = findings.filter((text) => text.includes('Bias shows')).length
  expect(wrong / trials).toBeLessThan(0.05 + 4 * Math.sqrt((0.05 * 0.95) / trials))
})
