import { dirname, join } from 'node:path'
import { expect, onTestFinished, vi } from 'vitest'
import { childProcessSpawner } from '../../src-main/jobs/child-process'
import { openWorkbench } from '../../src-main/workbench/workbench'
import { CLI } from './cli'

export const spawnWorker = childProcessSpawner(join(dirname(CLI), 'worker.js'))
export const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 50 })

/** A workbench in the test's own process, on the built workers, for the length of one test. */
export function open(database, spawn = spawnWorker) {
  const workbench = openWorkbench({ database, spawn, workers: 2 })
  onTestFinished(() => workbench.close())
  const get = (id) => workbench.call('runs.get', { id })
  async function ended({ id }) {
    await until(() => expect(workbench.busy()).toBe(false))
    return get(id)
  }
  const finish = async (experiment, allowScripts = false) =>
    ended(await workbench.call('runs.start', { experiment, allowScripts }))
  return { ...workbench, get, ended, finish }
}
