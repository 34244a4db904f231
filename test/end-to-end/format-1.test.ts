import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { scratch } from '../support/cli'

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
  const [database, bundle] = [scratch(), scratch()]
  copyFileSync(fixture('format-1.sqlite'), database.db)
  await bundle.json('import', fixture('format-1.tare'))
  for (const [index, { rows, first, ...fields }] of STORED.entries()) {
    const [run, imported] = await Promise.all([database, bundle].map(({ json }) => json('show', index + 1)))
    expect(run).toMatchObject({ status: 'done', ...fields })
    expect([run.results.length, run.results[0]?.mean]).toEqual([rows, first])
    expect(imported).toEqual(run)
    await database.json('report', run.id, '--out', `${run.id}.html`)
    expect(readFileSync(join(database.folder, `${run.id}.html`), 'utf8')).toContain(run.name)
  }
})
