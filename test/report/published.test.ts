import { expect, test } from 'vitest'
import { parseExperiment } from '../../src-shared/experiment/check'
import { besidePublished } from '../../src-shared/report/beside-published'
import type { Table } from '../../src-shared/report/blocks'
import { publications } from '../../src-shared/report/published'
import { example } from '../support/simulate'
import { runOf } from './runs'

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
  ['discounted-md-infinity', { replications: 40, estimators: ['truncated', 'regenerative'] }, 2],
])('%s is matched whatever its name and seed, and agrees within 4 standard errors', (name, changes, count) => {
  const [table] = besidePublished(runOf(example(name, { ...changes, name: 'Mine', seed: 'other' })))(0) as Table[]
  expect(table.rows).toHaveLength(count)
  for (const row of table.rows) expect(Math.abs((row[4] as { value: number }).value)).toBeLessThan(4)
})

test.each([{ model: { ...example('mm1').model, servers: 2 } }, { processors: 2 }, { budgets: [501] }])(
  'another design has no published figures: %j',
  (changes) => {
    expect(besidePublished(runOf(example('mm1', { budgets: [500], replications: 2, ...changes })))(0)).toEqual([])
  },
)
