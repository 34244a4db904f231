import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { chromium } from 'playwright-core'
import { findChromium } from '../../bin/chromium.js'
import { median } from '../measure.js'

const CLI = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))
const RUNS = 10_000
const ROUNDS = 7

/** Each run has notes, two of 25 tags, and a design of 600 characters; every tenth is starred. */
function fillHistory(db) {
  execFileSync(process.execPath, [CLI, 'list', '--db', db])
  const fill = `WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < ${RUNS})
    INSERT INTO runs (kind, name, status, created, confidence, engine_version, tare_version, design, notes, tags, starred)
    SELECT 'experiment', 'Queue ' || n, 'done', strftime('%FT%TZ', n, 'unixepoch'), 0.95, 1, '',
      json_quote(hex(zeroblob(300))), 'At a higher load', json_array('a' || (n % 20), 'b' || (n % 5)), n % 10 = 0
    FROM counter`
  new Sqlite(db).exec(fill).close()
}

/** Runs in the page: the milliseconds from a click, or from entering `value`, until `expected` has been painted. */
async function timeAction({ selector, value, expected }) {
  const { document, Event, requestAnimationFrame } = globalThis
  const frame = () => new Promise(requestAnimationFrame)
  const control = document.querySelector(selector)
  const started = performance.now()
  if (value === undefined) control.click()
  else {
    control.value = value
    for (const type of ['input', 'change']) control.dispatchEvent(new Event(type))
  }
  while (!document.querySelector('main').textContent.includes(expected)) {
    if (performance.now() - started > 30_000) throw new Error(`"${expected}" never appeared`)
    await frame()
  }
  // A task queued within a frame runs once that frame is drawn.
  await new Promise((resolve) => setTimeout(resolve))
  return performance.now() - started
}

const ACTIONS = {
  open: { selector: 'nav a[href$="/history"]', expected: '1 to 50 of 10,000' },
  'filter by tag': { selector: '[aria-label="Filter by tag"]', value: 'b2', expected: '1 to 50 of 2,000' },
  'clear the filter': { selector: '[aria-label="Filter by tag"]', value: '', expected: '1 to 50 of 10,000' },
  search: { selector: '[aria-label="Search"]', value: 'queue 77', expected: '1 to 50 of 280' },
}

/** Every round starts from a newly loaded window, so that no opening gains from an earlier one. */
async function timeWindow(db) {
  const server = spawn(process.execPath, [CLI, 'serve', '--json', '--db', db], { stdio: ['ignore', 'pipe', 'ignore'] })
  let browser
  try {
    const { url } = JSON.parse((await once(server.stdout, 'data'))[0])
    browser = await chromium.launch({ executablePath: findChromium() })
    const times = Object.fromEntries(Object.keys(ACTIONS).map((name) => [name, []]))
    for (let round = 0; round < ROUNDS; round++) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
      await page.goto(url)
      await page.getByRole('heading', { level: 1 }).waitFor()
      await page.waitForTimeout(1000)
      for (const [name, action] of Object.entries(ACTIONS)) times[name].push(await page.evaluate(timeAction, action))
      await page.close()
    }
    return Object.entries(times).map(([action, all]) => ({
      action,
      'median ms': Math.round(median(all)),
      'slowest ms': Math.round(Math.max(...all)),
    }))
  } finally {
    await browser?.close()
    server.kill()
    if (server.exitCode === null) await once(server, 'exit')
  }
}

/** A long history: first in the window, then through the command line, whose time includes that of `start-up`. */
export default {
  unit: 'runs searched',
  async prepare({ folder }) {
    const db = join(folder, 'history.sqlite')
    fillHistory(db)
    console.log(`The history of ${RUNS} runs in Chromium, from the action to the paint, over ${ROUNDS} rounds:`)
    console.table(await timeWindow(db))
    return { args: ['list', '--search', 'queue 77', '--db', db], work: RUNS }
  },
}
