import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { printWindowTimes } from '../window.js'

const CLI = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))
const MODEL = fileURLToPath(new URL('../../examples/mm1.json', import.meta.url))
const RUNS = 10_000
const ROUNDS = 7

/** Copies of one real estimate, each with its own servers and answer, notes and two of 25 tags; every tenth is starred. */
function fillHistory(db) {
  execFileSync(process.execPath, [CLI, 'estimate', MODEL, '--seconds', '1', '--db', db], { stdio: 'ignore' })
  const fill = `WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < ${RUNS})
    INSERT INTO runs (kind, name, status, created, confidence, engine_version, tare_version, design, outcome, notes, tags, starred)
    SELECT kind, 'Queue ' || n, 'done', strftime('%FT%TZ', n, 'unixepoch'), 0.95, 1, '',
      json_set(design, '$.experiment.model.servers', n), json_set(outcome, '$.estimate', n),
      'At a higher load', json_array('a' || (n % 20), 'b' || (n % 5)), n % 10 = 0
    FROM counter, (SELECT kind, design, outcome FROM runs);
    DELETE FROM runs WHERE id = 1`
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
  'sort by result': { selector: 'th.result button', expected: 'Queue 49' },
  search: { selector: '[aria-label="Search"]', value: 'queue 77', expected: '1 to 50 of 280' },
}

async function timeRound(page) {
  const times = {}
  for (const [name, action] of Object.entries(ACTIONS)) times[name] = await page.evaluate(timeAction, action)
  return times
}

/** A long history: first in the window, then through the command line, whose time includes that of `start-up`. */
export default {
  unit: 'runs searched',
  async prepare({ folder }) {
    const db = join(folder, 'history.sqlite')
    fillHistory(db)
    console.log(`The history of ${RUNS} runs in Chromium, from the action to the paint, over ${ROUNDS} rounds:`)
    await printWindowTimes(db, ROUNDS, timeRound)
    return { args: ['list', '--search', 'queue 77', '--db', db], work: RUNS }
  },
}
