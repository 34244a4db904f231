import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { example, simulate } from '../../../support/simulate'

function cells(file, model) {
  const lines = readFileSync(new URL(`../../../fixtures/${file}.csv`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
  return lines.map((line) => line.split(',')).filter(([name]) => name === model)
}

function agree(ours, ourSe, theirs, theirSe, label) {
  expect(Math.abs(ours - theirs) / Math.hypot(ourSe, theirSe), label).toBeLessThan(4)
}

// published-1992: Tables I and II of Glynn and Heidelberger. steady-state-reference: an independent program in C.
test.each([
  ['mm1', 8000, 30],
  ['network', 1500, 20],
  ['mm1k', 20000, 0],
])('%s agrees with the published means and the reference means and MSEs', (model, replications, publishedCells) => {
  const reference = cells('steady-state-reference', model)
  const budgets = [...new Set(reference.map(([, budget]) => +budget))]
  const { row, results } = simulate(example(model, { replications, budgets }))
  const published = cells('published-1992', model)
  expect(published).toHaveLength(publishedCells)
  for (const [, budget, estimator, mean, se] of published) {
    const ours = row(estimator, +budget)
    agree(ours.mean, ours.meanSe, +mean, +se, `${estimator} at ${budget}`)
  }
  for (const ours of results) {
    const [, , , mean, meanSe, mse, mseSe] = reference.find((c) => +c[1] === ours.budget && c[2] === ours.estimator)
    agree(ours.mean, ours.meanSe, +mean, +meanSe, `mean of ${ours.estimator} at ${ours.budget}`)
    agree(ours.mse, ours.mseSe, +mse, +mseSe, `MSE of ${ours.estimator} at ${ours.budget}`)
  }
})

test('the delta interval covers 93.6% of the time on M/M/1 waits at load 0.7', () => {
  const design = example('mm1', { estimators: ['completed'], budgets: [20000], replications: 4000 })
  design.model.arrival.rate = 0.7
  const { coverage, coverageSe } = simulate(design).row('completed')
  agree(coverage, coverageSe, 0.936, 0.001, 'coverage')
})

test('the time average has its exact bias and MSE at a budget of 1', () => {
  const ours = simulate(example('mm1k', { budgets: [1], replications: 50000 })).row('time-average')
  agree(ours.bias, ours.biasSe, -0.9186220841, 0, 'bias')
  agree(ours.mse, ours.mseSe, 1.031802671, 0, 'MSE')
})

test.each([1e-9, 1e9])('scaling all rates by %d changes no estimate', (scale) => {
  const design = example('mm1k', { budgets: [100], replications: 200 })
  const rates = design.model.rates.map((row) => row.map((rate) => rate * scale))
  const scaled = simulate({ ...design, model: { ...design.model, rates }, budgets: [100 / scale] })
  for (const { estimator, mean, mse } of simulate(design).results) {
    expect(scaled.row(estimator).mean).toBeCloseTo(mean, 9)
    expect(scaled.row(estimator).mse).toBeCloseTo(mse, 9)
  }
})
