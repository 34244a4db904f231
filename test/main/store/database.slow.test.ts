import { spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import { expect, test } from 'vitest'
import { MIGRATIONS, openDatabase } from '../../../src-main/store/database'
import { CLI, scratch } from '../../support/cli'
import { example } from '../../support/simulate'

const execute = (path, sql) => new Sqlite(path).exec(sql).close()
const create = (path) => openDatabase(path).database.close()

test.each([
  ['is not a database', (db) => writeFileSync(db, 'name,value\n'.repeat(100))],
  ["another program's", (db) => execute(db, 'CREATE TABLE notes (text)')],
  ['newer Tare', (db) => [create(db), execute(db, 'PRAGMA user_version = 99')]],
  ['is damaged', (db) => [create(db), writeFileSync(db, readFileSync(db).fill(0xab, 4096))]],
])('a file that "%s" is named as such and left untouched', async (message, make) => {
  const { db, tare } = scratch()
  make(db)
  const before = readFileSync(db)
  const { code, stderr } = await tare('list')
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining(message)])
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
  const file = write('big.json', example('mm1k', { replications: 3000 }))
  const limited = ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, CLI, 'run', file, '--db', db]
  const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' })
  expect([status, stderr]).toEqual([1, expect.stringContaining('the disk is full')])
  expect((await json('resume', 1)).results).toEqual((await json('run', file)).results)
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
