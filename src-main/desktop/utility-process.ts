import { utilityProcess } from 'electron'
import { WORKER_HEAP_MB, workerEnvironment, type SpawnWorker } from '../jobs/worker-process'

export function utilityProcessSpawner(path: string): SpawnWorker {
  return ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(path, [], {
      serviceName: 'Tare worker',
      execArgv: [`--js-flags=--max-old-space-size=${WORKER_HEAP_MB}`],
      env: workerEnvironment(),
      stdio: ['ignore', 'ignore', 'pipe'],
    })
    let errorOutput = ''
    let alive = true
    child.stderr?.on('data', (data) => (errorOutput = (errorOutput + data).slice(-20_000)))
    child.on('message', onMessage)
    // A fatal error in V8; `exit` follows.
    child.on('error', (type, location) => (errorOutput += ` ${type} ${location}`))
    // Before `spawn`, `kill` does nothing.
    child.once('spawn', () => alive || child.kill())
    child.once('exit', (code) => {
      alive = false
      const outOfMemory = /out of memory|heap limit/i.test(errorOutput)
      const reason = outOfMemory ? 'out of memory' : `exit code ${code} ${errorOutput.slice(-300)}`.trim()
      // Posting from inside this listener can crash the main process.
      setImmediate(onExit, reason)
    })
    return {
      send(message) {
        if (alive) child.postMessage(message)
      },
      kill() {
        if (alive) child.kill()
        alive = false
      },
    }
  }
}
