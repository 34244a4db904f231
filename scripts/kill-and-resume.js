import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import seedrandom from 'seedrandom'

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const CLI = inRepository('out/main/cli.js')
const RUN = ['run', inRepository('examples/mm1.json'), '--replications', '16000']

function query(db, sql) {
  const database = new Sqlite(db)
  try {
    return database.prepare(sql).pluck().get()
  } finally {
    database.close()
  }
}

/** Kills runs at seeded random moments until `kills` have landed. Each run must end with an unbroken run's bits. */
export async function killAndResume(folder, kills, log = () => {}) {
  const tare = (db, ...args) =>
    JSON.parse(execFileSync(process.execPath, [CLI, ...args, '--db', db, '--json'], { maxBuffer: 1e8, stdio: 'pipe' }))
  const started = performance.now()
  const unbroken = tare(join(folder, 'unbroken.sqlite'), ...RUN)
  const span = performance.now() - started
  const random = seedrandom('soak')
  let landed = 0
  for (let round = 0; landed < kills; round++) {
    const db = join(folder, `round-${round}.sqlite`)
    let status
    while (landed < kills && status !== 'done') {
      const child = spawn(process.execPath, [CLI, ...(status ? ['resume', '1'] : RUN), '--db', db], { stdio: 'ignore' })
      const ended = once(child, 'exit')
      await sleep(random() * span * 0.8)
      child.kill('SIGKILL')
      await ended
      if (existsSync(db)) assert.equal(query(db, 'PRAGMA integrity_check'), 'ok')
      const [run] = tare(db, 'list')
      status = run?.status
      if (!run || status === 'done') continue
      assert.equal(status, 'interrupted')
      log(`kill ${++landed}: ${run.done} of ${run.total} replications kept`)
    }
    const { results, pairs } = tare(db, 'resume', '1')
    assert.deepEqual({ results, pairs }, { results: unbroken.results, pairs: unbroken.pairs })
  }
  return landed
}
