import { once } from 'node:events'
import { expect, test } from 'vitest'
import { scratch } from '../../support/cli'
import { example } from '../../support/simulate'
import { open } from '../../support/workbench'

test('budgets whose replications could not be kept are refused before a run is stored, by the limit', async () => {
  const { call } = open(scratch().db)
  for (const experiment of [
    example('mm1', { budgets: [1e12] }),
    example('mm1', { budgets: [1e10] }),
    example('mm1k', { budgets: [100, 1e12] }),
    example('mean-variance', { budgets: [1e12], estimators: ['jackknife'] }),
  ]) {
    await expect(call('runs.start', { experiment })).rejects.toThrow(/^budgets: .* the limit is 30,000,000/)
  }
  expect((await call('runs.list', {})).total).toBe(0)
  // About five million cycles.
  expect((await call('runs.start', { experiment: example('mm1', { budgets: [5e7] }) })).status).toBe('queued')
})

test('a run of months or years says so first', async () => {
  const { start, write } = scratch()
  const { child } = start(
    'run',
    write('long.json', example('mm1', { budgets: [2e7], replications: 1e9 })),
    '--workers',
    1,
  )
  expect((await once(child.stderr, 'data'))[0]).toMatch(/^warning: run 1 will take about [\d.]+ (months|years)/)
})

test('progress moves during a reference run', async () => {
  const { finish, subscribe } = open(scratch().db)
  const events = []
  subscribe((event) => events.push(event))
  // It sleeps for two seconds in all, so that its progress is seen on the fastest machine.
  const code = `const source = stream('values')
    let steps = 0
    function step() {
      if (++steps % 5e5 === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
      observe(source.uniform(0, 1))
    }`
  const design = { question: 'steady-state', estimators: ['time-average'], budgets: [100], replications: 2 }
  const run = await finish({ ...design, model: { type: 'script', code } }, true)
  expect([run.error, run.scenarios[0].truth.source]).toEqual([null, 'reference'])
  const shares = events.flatMap(({ preparing }) => (preparing > 0 && preparing < 1 ? preparing : []))
  expect(new Set(shares).size).toBeGreaterThan(1)
  expect(shares).toEqual(shares.toSorted())
})
