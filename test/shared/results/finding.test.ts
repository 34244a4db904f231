import { expect, test } from 'vitest'
import { cautionsOf, findingOf } from '../../../src-shared/results/finding'
import { focusOf } from '../../../src-shared/results/focus'
import { textOf } from '../../../src-shared/views/report/blocks'
import { pairsTable } from '../../../src-shared/views/report/tables'
import { runOf, runWithTheory } from '../../support/runs'
import { example } from '../../support/simulate'

const chain = (changes) => ({
  ...runOf(example('mm1k', { estimators: ['time-average', 'completed'], budgets: [10], ...changes })),
  question: 'steady-state',
})
const finding = (run, choices = {}) => findingOf(run, focusOf(run, choices))
const cautions = (run) => cautionsOf(run, focusOf(run)).join(' ')

test('a real gap in MSE, a real bias and poor coverage are stated, at the chosen level, in two sentences', () => {
  const run = chain({ replications: 20_000, confidence: 0.9 })
  expect(finding(run)).toMatch(
    /^At a budget of 10 time units, time-average has the lowest MSE; that of completed is \d+% higher\./,
  )
  expect(finding(run)).toContain('The 90% intervals cover too rarely')
  // The exact bias is −0.21668, of a true value of 1.22493.
  expect(finding(run, { figure: 'bias' })).toMatch(/the least biased, time-average, is 1[78]% too low/)
  expect(cautions(run)).toMatch(/No cycle finished within the budget in [\d.]+% of/)
  for (const figure of ['mse', 'cost', 'bias', 'coverage'])
    expect(finding(run, { figure }).split(/\. /).length).toBeLessThan(3)
})

test('the description’s question picks what the finding is about', () => {
  const figureFor = (description) => focusOf(chain({ description, replications: 40 })).figure
  expect(
    ['How biased is it? Of Smith.', 'Do the intervals cover?', 'Is less bias less error?', 'Bias.'].map(figureFor),
  ).toEqual(['bias', 'coverage', 'mse', 'mse'])
})

test('an estimator that spends twice the budget is judged at equal cost', () => {
  const estimators = ['at-least-one', 'finish-cycle']
  const run = runWithTheory(
    example('costly-mean', { description: undefined, estimators, budgets: [1], replications: 20_000 }),
  )
  expect(finding(run)).toMatch(/^Judged at equal cost \(at a budget of 1 cost unit, finish-cycle spends 4\d% more\)/)
  expect(finding(run, { figure: 'mse' })).toMatch(/finish-cycle has the lowest MSE.* Yet finish-cycle spends/)
  const [cheap, dear] = run.results
  expect(finding(run)).toContain(`${(cheap.costMse! < dear.costMse! ? cheap : dear).estimator} has the lowest MSE`)
})

test('a small lead that is bought by running past the budget is called so', () => {
  const run = chain({ estimators: ['time-average', 'finish-cycle'], budgets: [160], replications: 40_000 })
  expect(finding(run)).toMatch(/finish-cycle has the lowest MSE, but narrowly.*at equal cost time-average is ahead\.$/)
})

test.each([
  [0.945, false],
  [0.92, true],
])('a coverage of %d in a million replications is too rare: %s', (coverage, isShort) => {
  const run = chain({ replications: 100 })
  for (const row of run.results) Object.assign(row, { coverage, intervals: 1e6 })
  expect(finding(run, { figure: 'coverage' }).includes('too rarely')).toBe(isShort)
})

test('estimators that agree are not ranked', () => {
  const text = finding(chain({ estimators: ['completed', 'at-least-one'], budgets: [1000], replications: 100 }))
  expect(text).toContain('cannot tell completed and at-least-one apart')
  expect(text).not.toContain('lowest')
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
  ].map((estimators) => finding(chain({ estimators, budgets: [100], replications: 5000 })))
  expect(first).toContain('time-average has the lowest')
  expect(second).toBe(first)
})

test('a handful of replications supports no claim', () => {
  expect(finding(chain({ replications: 10 }))).toMatch(/^It takes at least 30 replications/)
})

test('an estimator that failed is counted and not ranked', () => {
  const run = chain({ replications: 2000 })
  Object.assign(run.results[1], { failed: 7, mse: 0 })
  expect(finding(run)).toContain('the MSE of time-average is')
  expect(cautions(run)).toContain('failed for completed (7 in all)')
})

test('an unbiased estimator is called biased no more often than the level allows', () => {
  const trials = 300
  const design = example('costly-mean', {
    estimators: ['at-least-one', 'first-twice'],
    budgets: [20],
    replications: 100,
  })
  const findings = Array.from({ length: trials }, (_, seed) => finding(runOf({ ...design, seed })))
  const wrong = findings.filter((text) => !text.includes('no bias shows, and')).length
  expect(wrong / trials).toBeLessThan(0.05 + 4 * Math.sqrt((0.05 * 0.95) / trials))
})

test('of many estimators, the baseline, the best and those that differ most are shown', () => {
  const { shown, judged } = focusOf(runOf(example('mm1k', { budgets: [40, 160], replications: 20_000 })))
  expect([shown.length, judged.length]).toEqual([5, 8])
  expect(shown).toEqual(expect.arrayContaining(['time-average', 'finish-cycle', 'jackknife']))
  expect(shown.filter((name) => ['completed', 'at-least-one'].includes(name))).toHaveLength(1)
})
