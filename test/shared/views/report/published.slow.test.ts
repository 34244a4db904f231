import { expect, test } from 'vitest'
import { publications } from '../../../../src-shared/results/published'
import { besidePublished, publishedFor } from '../../../../src-shared/views/report/beside-published'
import type { Table } from '../../../../src-shared/views/report/blocks'
import { checkExperiment, parseExperiment } from '../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { runOf } from '../../../support/runs'
import { example } from '../../../support/simulate'

const valueOf = (cell): number => cell.value

test('every published figure names an estimator that its design can take', () => {
  for (const { design, figures } of publications) {
    const estimators = [...new Set(figures.map(({ estimator }) => estimator))]
    expect(parseExperiment({ ...design, estimators }).estimators).toEqual(estimators)
  }
})

test.each([
  ['mm1', { budgets: [500, 777], replications: 4000 }, 6],
  ['network', { budgets: [500], replications: 300 }, 5],
  ['costly-mean', { replications: 5000 }, 12],
  ['mm1k', { budgets: [100], replications: 5000 }, 3],
  ['mm1-number', { budgets: [1000], replications: 2000 }, 3],
  ['held-level-spread', { budgets: [160], replications: 5000 }, 2],
  ['discounted-md-infinity', { replications: 40, estimators: ['truncated', 'regenerative'] }, 2],
])('%s is matched whatever its name and seed, and agrees within 4 standard errors', (name, changes, count) => {
  const [table] = besidePublished(runOf(example(name, { ...changes, name: 'Mine', seed: 'other' })))(0) as Table[]
  expect(table.rows).toHaveLength(count)
  for (const row of table.rows) expect(Math.abs(valueOf(row.at(-1)))).toBeLessThan(4)
})

test.each(['held-level', 'held-level-spread', 'mm1k', 'mm1-number'])(
  "the paper's expansions for %s are those that Tare derives",
  (name) => {
    const tables = publishedFor(example(name)).filter(({ type }) => type === 'table') as Table[]
    const { scenarios } = checkExperiment(example(name))
    expect(tables).toHaveLength(scenarios.length)
    for (const [at, scenario] of scenarios.entries()) {
      const { estimators } = prepareScenario(scenario).theory!
      for (const [budget, estimator, mse] of tables[at].rows) {
        const { sigma2, mse2 } = estimators.find((row) => row.estimator === estimator)!
        const t = valueOf(budget)
        expect(valueOf(mse) * t * t).toBeCloseTo(sigma2! * t + mse2!, 3)
      }
    }
  },
)

test('the long rows of the discounted table have exact figures, and all but one round to the printed ones', () => {
  const apart = [3, 4, 5].flatMap((row) =>
    (publishedFor(example(`long/discounted-row-${row}`))[0] as Table).rows
      .filter(([, , printed, exact]) => Math.abs(valueOf(printed) / valueOf(exact) - 1) > 0.015)
      .map(([, estimator]) => [row, estimator]),
  )
  expect(apart).toEqual([[4, 'randomized']])
})

test.each([{ model: { ...example('mm1').model, servers: 2 } }, { processors: 2 }, { budgets: [501] }])(
  'another design has no published figures: %j',
  (changes) => {
    expect(besidePublished(runOf(example('mm1', { budgets: [500], replications: 2, ...changes })))(0)).toEqual([])
  },
)
