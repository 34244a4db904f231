import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const small = example('load-sweep', { budgets: [250, 1000, 4000], replications: 300 })

test('1, 2 and 3 workers give the same bits, which show, list and SQL all find', async () => {
  const { json, write, db } = scratch()
  const file = write('sweep.json', small)
  const first = await json('run', file, '--workers', 1)
  expect(first).toMatchObject({ id: 1, status: 'done' })
  expect(first.results[0]).toMatchObject({ scenario: { 'model.arrival.rate': 0.5 }, budget: 250, n: 300, failed: 0 })
  for (const workers of [2, 3]) {
    expect(await json('run', file, '--workers', workers)).toMatchObject({ results: first.results, pairs: first.pairs })
  }
  expect((await json('run', file, '--seed', 'other')).results[0].mean).not.toBe(first.results[0].mean)
  expect(await json('show', 1)).toEqual(first)
  expect((await json('list')).map(({ id }) => id)).toEqual([4, 3, 2, 1])
  const database = new Sqlite(db)
  expect(database.prepare('SELECT mse FROM summaries WHERE run = 1').pluck().all()).toEqual(
    first.results.map((r) => r.mse),
  )
  database.close()
})

test('replay gives the stored value, and added replications go on from the old ones', async () => {
  const { json, write } = scratch()
  const file = write('sweep.json', small)
  await json('run', file)
  const extended = await json('resume', 1, '--add', 55)
  const whole = await json('run', file, '--replications', 355)
  extended.results.forEach(({ n, mse }, i) => expect([n, mse]).toEqual([355, expect.closeTo(whole.results[i].mse, 9)]))
  for (const replication of [0, 137, 354]) {
    const { estimates } = await json('replay', 1, '--replication', replication)
    expect(estimates).toHaveLength(27)
    for (const { estimate, stored } of estimates) expect(estimate).toBe(stored ?? NaN)
  }
})

const withModel = (name, changes) => example(name, { model: { ...example(name).model, ...changes } })

test.each([
  ['an unstable queue', withModel('mm1', { arrival: { law: 'exponential', rate: 1.1 } }), /model/],
  [
    'a negative rate',
    withModel('mm1', { service: { law: 'exponential', rate: -1 } }),
    /model.service.rate: must be above 0/,
  ],
  ['a routing row above 1', withModel('network', { routing: Array(5).fill([0.5, 0.6, 0, 0, 0]) }), /model.routing/],
  [
    'closed classes',
    withModel('mm1k', {
      rates: [
        [0, 1, 0, 0],
        [1, 0, 0, 0],
        [0, 0, 0, 1],
        [0, 0, 1, 0],
      ],
    }),
    /closed classes/,
  ],
  ['an unknown estimator', example('mm1', { estimators: ['jacknife'] }), /estimators: .*"jackknife"/],
  ['a misspelt key', withModel('mm1', { mesure: 'waiting-time', measure: undefined }), /model.mesure: .*"measure"/],
  ['broken JSON', '{\n"name": }', /not valid JSON; mend line 2, column 9/],
])('%s gets exit 2 and one line, and nothing is stored', async (_, design, message) => {
  const { tare, json, write } = scratch()
  const { code, stdout, stderr } = await tare('run', write('bad.json', design))
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]])
  expect(await json('list')).toEqual([])
})
