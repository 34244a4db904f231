import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { hostname } from 'node:os'
import type { Database } from 'better-sqlite3'
import { InputError } from '../../src-shared/base/errors'
import { clearLocks, holdLock, isLocked, lockFile } from './lock'

/** The system takes a moment to end a program that has just been killed. */
const DYING_MS = 2000
/** A program of format 1 has no lock. It writes a heartbeat every five seconds. */
const SILENCE_MS = 15_000
const OWNER = /^(?<pid>\d+) (?<id>[\w-]+) (?<host>.*?)(?<locks> locks)?$/

export const ACTIVE = `status IN ('queued', 'running')`

interface Hold {
  id: number
  owner: string | null
  heartbeat: number | null
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Who holds which run, so that two programs on one database never take the same one. */
export class Owners {
  private readonly id = randomUUID()
  private readonly name = `${process.pid} ${this.id} ${hostname()} locks`
  private release: (() => void) | undefined

  /** @param path the database's real path; null if it has no file */
  constructor(
    private readonly database: Database,
    private readonly path: string | null,
  ) {}

  /** This program as the owner of a run. Only now does it lock, so that reading a database leaves no file. */
  get self(): string {
    if (this.path && !this.release) {
      this.release = holdLock(lockFile(this.path, this.id))
      try {
        clearLocks(this.path)
      } catch {
        // In a shared folder they may be another user's.
      }
    }
    return this.name
  }

  /** Marks as interrupted the runs whose program has gone. */
  sweep(): void {
    for (const hold of this.holdings()) {
      try {
        if (!this.isAlive(hold)) this.free(hold)
      } catch {
        // A full disk must not stop anyone from reading.
      }
    }
  }

  /** Queues a run under this program, or says which program holds it. */
  take(id: number): void {
    const sql = `UPDATE runs SET status = 'queued', error = NULL, finished = NULL, owner = ?, heartbeat = ?
      WHERE id = ? AND NOT ${ACTIVE}`
    const hold = this.holdings().find((held) => held.id === id)
    if (hold && !this.isAlive(hold, DYING_MS)) this.free(hold)
    if (this.database.prepare(sql).run(this.self, Date.now(), id).changes === 1) return
    throw new InputError(`run ${id} is already running, in ${this.holderOf(id)}; wait for it, or stop it there`)
  }

  /** In words, such as "process 4021 on head". */
  holderOf(id: number): string {
    const owner = this.database.prepare<[number], string>('SELECT owner FROM runs WHERE id = ?').pluck().get(id)
    const { pid, host } = owner?.match(OWNER)?.groups ?? {}
    return owner === this.name ? 'this program' : pid ? `process ${pid} on ${host}` : 'another program'
  }

  holds(id: number): boolean {
    return !!this.database.prepare(`SELECT 1 FROM runs WHERE id = ? AND owner = ? AND ${ACTIVE}`).get(id, this.name)
  }

  holdsAny(): boolean {
    return !!this.database.prepare(`SELECT 1 FROM runs WHERE ${ACTIVE} AND owner = ?`).get(this.name)
  }

  close(): void {
    this.release?.()
  }

  private holdings(): Hold[] {
    return this.database.prepare<[], Hold>(`SELECT id, owner, heartbeat FROM runs WHERE ${ACTIVE}`).all()
  }

  private isAlive({ owner, heartbeat }: Hold, waitMs = 0): boolean {
    if (owner === this.name) return true
    const { pid, id, host, locks } = owner?.match(OWNER)?.groups ?? {}
    if (!pid || !this.path) return false
    if (locks) return isLocked(lockFile(this.path, id), waitMs)
    return Date.now() - (heartbeat ?? 0) < SILENCE_MS && (host !== hostname() || exists(Number(pid)))
  }

  private free({ id, owner }: Hold): void {
    const sql = `UPDATE runs SET status = 'interrupted' WHERE id = ? AND owner IS ? AND ${ACTIVE}`
    this.database.prepare(sql).run(id, owner)
    const lock = owner?.match(OWNER)?.groups?.id
    if (lock && this.path) rmSync(lockFile(this.path, lock), { force: true })
  }
}
