// Chunks that take no time to simulate, so that what is timed is BullMQ, Redis and SQLite. The worker and the server
// share the coordinator's machine, which makes the rate a lower bound.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import which from 'which'
import { root } from '../../bin/runtime.js'
import { freePort } from '../../test/support/free-port.js'
import { experimentCase } from '../experiment-case.js'

/** Sixteen replications make sixteen chunks. */
const CHUNKS = 16

/** Resolves when the program prints `ready`. It is stopped when the benchmark ends. */
async function background(command, args, ready) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] })
  process.on('exit', () => child.kill())
  const failed = once(child, 'exit').then(() => Promise.reject(new Error(`${command} did not start`)))
  await Promise.race([
    failed,
    new Promise((resolve) => child.stdout.on('data', (text) => ready.test(text) && resolve())),
  ])
  child.stdout.unref()
  child.unref()
}

async function prepare({ folder, scale }) {
  const port = await freePort()
  const url = `redis://127.0.0.1:${port}`
  await background('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', ''], /Ready to accept/)
  await background(process.execPath, [join(root, 'bin', 'tare.js'), 'worker', '--redis', url], /Taking chunks/)
  // At these loads the theory is exact, so that no pilot is timed.
  const rates = Array.from({ length: Math.ceil(400 * scale) }, (_, index) => 2 + 1 / (1 + index))
  const changes = { budgets: [2], replications: CHUNKS, sweep: { 'model.service.rate': rates } }
  const { args } = experimentCase('mm1', changes).prepare({ folder, scale: 1 })
  return { args: [...args, '--redis', url], work: CHUNKS * rates.length }
}

const hasRedis = which.sync('redis-server', { nothrow: true })
if (!hasRedis) console.error('redis-server is absent, so there is no cluster case.')

export default hasRedis ? { unit: 'chunks', prepare } : {}
