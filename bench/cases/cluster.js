// The coordinator of 1,000 stand-in workers that answer at once, so that what is timed is BullMQ, Redis and SQLite. They
// and the server share the coordinator's machine, which makes the rate a lower bound.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import which from 'which'
import { root } from '../../bin/runtime.js'
import { freePort } from '../../test/support/free-port.js'
import { experimentCase } from '../experiment-case.js'

const WORKERS = 1000
const CHUNKS = 100_000

/** Resolves when the program prints `ready`. It is stopped when the benchmark ends. */
async function background(command, args, ready) {
  const child = spawn(command, args, { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] })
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
  await background(process.execPath, ['scripts/study.js', 'stand-in-workers', url, `${WORKERS}`], /Standing in/)
  // At this budget every replication is a chunk.
  const { args } = experimentCase('mm1', { budgets: [2e7], replications: CHUNKS }).prepare({ folder, scale })
  return { args: [...args, '--redis', url], work: Math.ceil(CHUNKS * scale) }
}

const hasRedis = which.sync('redis-server', { nothrow: true })
if (!hasRedis) console.error('redis-server is absent, so there is no cluster case.')

export default hasRedis ? { unit: 'chunks', prepare } : {}
