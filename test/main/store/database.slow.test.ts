import { spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { explainFault, MIGRATIONS, openDatabase } from '../../../src-main/store/database'
import { Store } from '../../../src-main/store/store'
import { CLI, scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const execute = (path, sql) => new Sqlite(path).exec(sql).close()
const create = (path) => openDatabase(path).database.close()

const FORMAT_1 = join(import.meta.dirname, '../../fixtures/format-1.sqlite')

function listRuns(path) {
  const store = new Store(path)
  try {
    return store.runs.list({ sort: 'created', offset: 0 })
  } catch (error) {
    throw store.explain(error)
  } finally {
    store.close()
  }
}

/** The command line, where no file may pass so many blocks of 512 bytes. */
const cramped = (blocks, ...args) =>
  spawnSync('sh', ['-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', process.execPath, CLI, ...args], { encoding: 'utf8' })

test.each([
  ['is not a database', (db) => writeFileSync(db, 'name,value\n'.repeat(100))],
  ["another program's", (db) => execute(db, 'CREATE TABLE notes (text)')],
  ['newer Tare', (db) => [create(db), execute(db, 'PRAGMA user_version = 99')]],
  ['is damaged', (db) => [create(db), writeFileSync(db, readFileSync(db).fill(0xab, 4096))]],
  ['is damaged', (db) => [create(db), truncateSync(db, statSync(db).size - 100)]],
  ['is damaged', (db) => [create(db), truncateSync(db, statSync(db).size - 4096)]],
  ['is damaged', (db) => [create(db), truncateSync(db, 1)]],
])('a file that "%s" is named as such and left untouched', (message, make) => {
  const { db } = scratch()
  make(db)
  const before = readFileSync(db)
  expect(() => listRuns(db)).toThrow(message)
  expect(readFileSync(db).equals(before)).toBe(true)
})

test.skipIf(process.platform === 'win32')('a read-only folder gets a clear message', () => {
  const { folder, db } = scratch()
  chmodSync(folder, 0o555)
  // Root writes anywhere, so it gives up that right for a moment. The addon must be loaded before then.
  create(':memory:')
  const isRoot = process.geteuid() === 0
  if (isRoot) process.seteuid(65534)
  try {
    expect(() => openDatabase(db)).toThrow(/cannot write .*folder that you may write to/)
  } finally {
    if (isRoot) process.seteuid(0)
  }
  expect(readdirSync(folder)).toEqual([])
})

test.skipIf(process.platform === 'win32')('a disk that takes no more stops the run, which resumes later', async () => {
  const { db, json, write } = scratch()
  const file = write('big.json', example('mm1k', { budgets: [10, 20, 30], replications: 3000 }))
  const { status, stderr } = cramped(1000, 'run', file, '--db', db)
  expect([status, stderr]).toEqual([1, expect.stringMatching(/the disk is full.* then resume the run/)])
  expect((await json('resume', 1)).results).toEqual((await json('run', file)).results)
})

test.skipIf(process.platform === 'win32')('on a full disk runs can be read, and no file is left a fragment', () => {
  const { db, folder, write } = scratch()
  copyFileSync(FORMAT_1, db)
  const out = write('rows.csv', 'as it was')
  expect(JSON.parse(cramped(0, 'show', '2', '--json', '--db', db).stdout).results).toHaveLength(16)
  for (const args of [
    ['export', '1', '--out', out],
    ['backup', join(folder, 'copy')],
    ['resume', '2', '--add', '1'],
  ]) {
    const { status, stderr } = cramped(1, ...args, '--db', db)
    expect([status, stderr]).toEqual([1, expect.stringMatching(/the disk is full or failing; free some space\n$/)])
  }
  expect(readFileSync(out, 'utf8')).toBe('as it was')
  expect(readFileSync(db).equals(readFileSync(FORMAT_1))).toBe(true)
  expect(readdirSync(folder).filter((name) => !name.startsWith('tare.sqlite-'))).toEqual(['rows.csv', 'tare.sqlite'])
})

test('half a page is no damage while the log holds that page', () => {
  const [{ db }, copy] = [scratch(), scratch()]
  create(db)
  const { database } = openDatabase(db)
  database.exec(`INSERT INTO settings VALUES ('draft', json_quote(hex(zeroblob(9000))))`)
  copyFileSync(`${db}-wal`, `${copy.db}-wal`)
  writeFileSync(copy.db, Buffer.concat([readFileSync(db), Buffer.alloc(100)]))
  database.close()
  const store = new Store(copy.db)
  expect(store.settings.draft).toHaveLength(18_000)
  store.close()
})

test('a system whose libraries are too old is told the mend', () => {
  const message = "/lib64/libc.so.6: version `GLIBC_2.34' not found (required by prebuilds/linux-x64.node)"
  const error = Object.assign(new Error(message), { code: 'ERR_DLOPEN_FAILED' })
  expect(explainFault(error, 'tare.sqlite').message).toMatch(/glibc 2\.34.*node-gyp rebuild/)
})

test('a migration is made after a backup, and undone whole if it fails', () => {
  const { db, folder } = scratch()
  create(db)
  expect(() => openDatabase(db, [...MIGRATIONS, 'CREATE TABLE extra (a); nonsense'])).toThrow(/syntax/)
  const { database } = openDatabase(db, [...MIGRATIONS, 'CREATE TABLE extra (a)'])
  expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length + 1)
  database.close()
  const backup = new Sqlite(
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.backup')),
    ),
  )
  expect(backup.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length)
  backup.close()
})

test('backup makes a whole copy, and never overwrites', async () => {
  const { json, tare, write } = scratch()
  const run = await json('run', write('a.json', example('mm1k', { replications: 50 })))
  const { backup } = await json('backup', 'copy.sqlite')
  expect(await json('show', 1, '--db', backup)).toEqual(run)
  expect((await tare('backup', 'copy.sqlite')).code).toBe(2)
})
