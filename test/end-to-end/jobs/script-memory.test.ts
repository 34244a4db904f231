import { dirname, join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { childProcessSpawner } from '../../../src-main/jobs/child-process'
import { openWorkbench } from '../../../src-main/workbench/workbench'
import { CLI, scratch } from '../../support/cli'
import { example } from '../../support/simulate'

// The cap is read when its module loads, here and in each worker.
vi.hoisted(() => vi.stubEnv('TARE_WORKER_MB', '128'))

const hoarding = (item) => ({
  type: 'script',
  code: `const kept = []\nfunction step() { for (;;) kept.push(${item}) }`,
})
const HOARDS = ['new Array(1000).fill({})', 'new Float64Array(1e6).fill(1)']

function open() {
  const spawn = childProcessSpawner(join(dirname(CLI), 'worker.js'))
  const workbench = openWorkbench({ database: scratch().db, spawn, workers: 1 })
  onTestFinished(() => workbench.close())
  return workbench
}

test.each(HOARDS)('a script that hoards %s fails its run, and the next run goes on', async (item) => {
  const { call, busy } = open()
  const experiment = example('mm1', { model: hoarding(item), estimators: ['time-average'], clock: 'steps' })
  await call('runs.start', { experiment, allowScripts: true })
  await call('runs.start', { experiment: example('mm1k', { replications: 20 }) })
  await vi.waitFor(() => expect(busy()).toBe(false), { timeout: 120_000 })
  expect(await call('runs.get', { id: 1 })).toMatchObject({
    status: 'failed',
    error: expect.stringMatching(/script was stopped.*out of memory/),
    design: { model: hoarding(item) },
  })
  expect((await call('runs.get', { id: 2 })).status).toBe('done')
})

test('a trial that runs out of memory says so', () =>
  expect(open().call('models.trial', { model: hoarding(HOARDS[0]), allowScripts: true })).rejects.toThrow(
    /out of memory.*data that keeps growing/,
  ))
