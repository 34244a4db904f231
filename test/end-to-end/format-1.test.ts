import { copyFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import Sqlite from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { scratch } from '../support/cli'
import { open } from '../support/workbench'

const fixture = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url))

/** Both fixtures hold these runs: every question, every kind of run, a sweep and a script. */
const STORED = [
  { question: 'steady-state', rows: 27, first: 1.011259658271631 },
  { question: 'mean', rows: 16, first: 0.26258132720514493 },
  { question: 'discounted', rows: 10, first: 11.17561391875709 },
  { question: 'reciprocal', rows: 6, first: 10.726258667140064 },
  { kind: 'estimate', rows: 0, outcome: { estimate: 0.4242607969859068 } },
  { kind: 'analysis', rows: 0, outcome: { rows: 3000, cycles: 1321 } },
  { kind: 'study', rows: 2, first: 1.111403 },
  { modelType: 'script', rows: 36, first: 9.333333333333334 },
]

test('a database and a bundle of format 1 open whole, and every run in them makes a report', async () => {
  const { db } = scratch()
  copyFileSync(fixture('format-1.sqlite'), db)
  const [database, bundle] = [open(db), open(scratch().db)]
  await bundle.call('reports.import', { path: fixture('format-1.tare') })
  for (const [index, { rows, first, ...fields }] of STORED.entries()) {
    const run = await database.get(index + 1)
    expect(run).toMatchObject({ status: 'done', ...fields })
    expect([run.results.length, run.results[0]?.mean]).toEqual([rows, first])
    expect(await bundle.get(run.id)).toEqual(run)
    const { content } = await database.call('reports.file', { ids: [run.id], format: 'html' })
    expect(Buffer.from(content).toString()).toContain(run.name)
  }
})

test('its experiments verify, and resume to their own bits from half their chunks', async () => {
  const { db } = scratch()
  copyFileSync(fixture('format-1.sqlite'), db)
  const { call, get, ended } = open(db)
  const file = new Sqlite(db)
  onTestFinished(() => void file.close())
  const chunksOf = (id) =>
    file.prepare('SELECT scenario, first, hex(tally), hex(kept) FROM chunks WHERE run = ? ORDER BY 1, 2').all(id)
  for (const id of [1, 2, 3, 4, 8]) {
    const { results, total } = await get(id)
    const chunks = chunksOf(id)
    const request = { id, allowScripts: true }
    expect(await call('runs.verify', request)).toMatchObject({ verdict: 'same', replications: total })
    const halve = `DELETE FROM chunks WHERE run = ${id} AND first % 2 = 1; DELETE FROM summaries WHERE run = ${id};
      UPDATE runs SET status = 'running', done = (SELECT sum(count) FROM chunks WHERE run = ${id}) WHERE id = ${id}`
    file.exec(halve)
    expect(await get(id)).toMatchObject({ status: 'interrupted', done: total / 2 })
    const figures = results.map(({ mean, meanSe, mse, coverage }) => ({ mean, meanSe, mse, coverage }))
    expect(await ended(await call('runs.resume', request))).toMatchObject({ status: 'done', results: figures })
    expect(chunksOf(id)).toEqual(chunks)
  }
})
