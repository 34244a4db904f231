import { existsSync, mkdirSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import Sqlite, { type Database } from 'better-sqlite3'
import runs from '../../migrations/001-runs.sql?raw'
import samples from '../../migrations/002-samples-and-mismatches.sql?raw'
import { InputError, messageOf } from '../../src-shared/base/errors'

/** "Tare" in ASCII. It tells our files from other programs' databases. */
const APPLICATION_ID = 0x54617265

/** In order. A released one is never edited. */
export const MIGRATIONS: string[] = [runs, samples]

/** Puts a fault of the disk or the file in plain words. Other errors pass through. */
export function explainFault(error: unknown, path: string): unknown {
  const code = String((error as { code?: unknown } | null)?.code)
  if (code === 'SQLITE_NOTADB') return new InputError(`${path} is not a database; choose another file`)
  if (code.startsWith('SQLITE_CORRUPT')) return new Error(`${path} is damaged; restore it from a backup`)
  if (/^(SQLITE_(FULL|IOERR)|ENOSPC)/.test(code)) {
    return new Error(`cannot write ${path}: the disk is full or failing; free some space, then resume the run`)
  }
  if (/^(SQLITE_(READONLY|CANTOPEN)|EACCES|EROFS|EPERM|ENOTDIR|EEXIST)/.test(code)) {
    return new Error(`cannot write ${path}; choose a file in a folder that you may write to`)
  }
  if (code.startsWith('SQLITE_BUSY')) return new Error(`another program has locked ${path}; close it and try again`)
  return error
}

export function backUp(database: Database, target: string): void {
  if (existsSync(target)) throw new InputError(`${target} exists already; choose another name for the backup`)
  try {
    database.prepare('VACUUM INTO ?').run(target)
  } catch (error) {
    rmSync(target, { force: true })
    throw explainFault(error, target)
  }
}

function migrate(database: Database, migrations: string[]): void {
  const version = (): number => database.pragma('user_version', { simple: true }) as number
  const isOurs = database.transaction(
    () =>
      database.pragma('application_id', { simple: true }) === APPLICATION_ID ||
      !database.prepare('SELECT 1 FROM sqlite_schema').get(),
  )()
  if (!isOurs) throw new InputError(`${database.name} is another program's database; choose another file`)
  const found = version()
  if (found > migrations.length) {
    throw new InputError(`${database.name} is from a newer Tare (format ${found}); upgrade Tare to open it`)
  }
  if (found === migrations.length) return
  if (found > 0) backUp(database, `${database.name}.format-${found}-${Date.now()}.backup`)
  database
    .transaction(() => {
      // Read again under the lock: another process may have migrated meanwhile.
      for (const sql of migrations.slice(version())) database.exec(sql)
      database.pragma(`application_id = ${APPLICATION_ID}`)
      database.pragma(`user_version = ${migrations.length}`)
    })
    .immediate()
}

/** Opens or creates a database and brings it up to date. A file that is refused is not written to. */
export function openDatabase(path: string, migrations = MIGRATIONS): Database {
  let database: Database | undefined
  try {
    mkdirSync(dirname(path), { recursive: true })
    database = new Sqlite(path, { timeout: 15_000 })
    migrate(database, migrations)
    database.pragma('journal_mode = WAL')
    database.pragma('synchronous = NORMAL')
    database.pragma('foreign_keys = ON')
    // SQLite's own lower() knows ASCII only.
    database.function('fold', { deterministic: true }, (text) => String(text).toLowerCase())
    return database
  } catch (error) {
    database?.close()
    const fault = explainFault(error, path)
    throw fault === error && !(error instanceof InputError) ? new Error(`${path}: ${messageOf(error)}`) : fault
  }
}
