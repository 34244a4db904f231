import { fork } from 'node:child_process'
import { WORKER_HEAP_MB, workerEnvironment, type SpawnWorker } from './worker-process'

export function childProcessSpawner(path: string): SpawnWorker {
  return ({ onMessage, onExit }) => {
    const child = fork(path, [String(process.pid)], {
      serialization: 'advanced',
      execArgv: [`--max-old-space-size=${WORKER_HEAP_MB}`],
      env: workerEnvironment(),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    })
    let errorOutput = ''
    let ended = false
    const end = (cause: string): void => {
      if (ended) return
      ended = true
      onExit(/out of memory/.test(errorOutput) ? 'out of memory' : `${cause} ${errorOutput.slice(-300)}`.trim())
    }
    child.stderr!.on('data', (data) => (errorOutput = (errorOutput + data).slice(-20_000)))
    child.on('message', onMessage)
    child.on('error', (error) => end(error.message))
    child.on('close', (code, signal) => end(signal ? `signal ${signal}` : `exit code ${code}`))
    return {
      // A send can fail only if the child has gone, which `close` reports.
      send: (message) => void child.send(message as object, () => {}),
      kill: () => void child.kill('SIGKILL'),
    }
  }
}
