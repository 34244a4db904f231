import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { parse, stringify } from 'devalue'
import { peakMegabytes, placeFor, TARE } from './measure.js'

export async function startServer(flags, env = process.env) {
  const server = spawn(process.execPath, [TARE, 'serve', '--json', ...flags], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  async function stop() {
    server.kill()
    if (server.exitCode === null) await once(server, 'exit')
  }
  return { url: JSON.parse((await once(server.stdout, 'data'))[0]).url, stop }
}

/** Times `run FILE --workers N` as the window does it, on workers that were started before Run was pressed. */
export async function timeWarmRun([, file, ...workers], folder) {
  const { place, db, env } = placeFor(folder)
  const { url, stop } = await startServer([...workers.slice(0, 2), '--db', db], env)
  // Not `fetch`, which compiles its parser on one of the cores while the run is being timed.
  async function call(name, input) {
    const asking = request(`${url}request`, { method: 'POST' }).end(stringify({ name, input }))
    const answer = parse(await text((await once(asking, 'response'))[0]))
    if (!answer.ok) throw new Error(`${name} failed: ${JSON.stringify(answer)}`)
    return answer.reply
  }
  let seconds
  try {
    const experiment = JSON.parse(readFileSync(file, 'utf8'))
    await call('runs.preview', { experiment })
    await setTimeout(1000)
    const pressed = performance.now()
    let run = await call('runs.start', { experiment })
    const checked = (performance.now() - pressed) / 1000
    while (run.status === 'queued' || run.status === 'running') {
      await setTimeout(1000)
      ;[run] = (await call('runs.list', {})).runs
    }
    if (run.status !== 'done') throw new Error(`the run failed: ${run.error}`)
    seconds = checked + run.seconds
  } finally {
    await stop()
  }
  return { seconds, megabytes: peakMegabytes(place) }
}
