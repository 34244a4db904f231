import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import which from 'which'
import { freePort } from './free-port.js'

export const hasRedis = which.sync('redis-server', { nothrow: true }) !== null

/** A real server on loopback that keeps nothing on disk, for the length of one test. */
export async function startRedis(password = 'correct-horse') {
  const port = await freePort()
  let child
  async function start() {
    child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', password])
    await new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve(null))
      child.on('exit', () => reject(new Error('redis-server did not start')))
    })
  }
  const kill = async () => child.kill('SIGKILL') && (await once(child, 'exit'))
  onTestFinished(() => void child.kill('SIGKILL'))
  await start()
  return { url: `redis://:${password}@127.0.0.1:${port}`, password, port, start, kill }
}
