/**
 * A sign of life that the system withdraws when its program ends, however it ends: an empty file beside the database,
 * on which SQLite holds an exclusive lock. A process id cannot serve, as it outlives a kill and is used again.
 */
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import Sqlite from 'better-sqlite3'

/** A file younger than this may be about to be locked. */
const YOUNG_MS = 60_000

/** @param database its real path, so that every program finds the same file */
export const lockFile = (database: string, id: string): string => `${database}-lock-${id}`

/** Returns the function that lets go. */
export function holdLock(file: string): () => void {
  const lock = new Sqlite(file)
  lock.pragma('journal_mode = MEMORY')
  lock.exec('BEGIN EXCLUSIVE')
  return () => {
    lock.close()
    rmSync(file, { force: true })
  }
}

/** Whether the lock is still held after waiting so long for it. */
export function isLocked(file: string, waitMs = 0): boolean {
  let probe: Sqlite.Database | undefined
  try {
    probe = new Sqlite(file, { readonly: true, timeout: waitMs })
    probe.pragma('user_version')
    return false
  } catch {
    return existsSync(file)
  } finally {
    probe?.close()
  }
}

/** Removes the files of programs that were killed. */
export function clearLocks(database: string): void {
  const start = basename(lockFile(database, ''))
  for (const name of readdirSync(dirname(database))) {
    if (!name.startsWith(start)) continue
    const file = join(dirname(database), name)
    const status = statSync(file, { throwIfNoEntry: false })
    if (status?.size === 0 && Date.now() - status.mtimeMs > YOUNG_MS && !isLocked(file)) rmSync(file, { force: true })
  }
}
