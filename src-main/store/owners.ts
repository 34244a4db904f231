import { randomUUID } from 'node:crypto'
import { hostname } from 'node:os'
import type { Database } from 'better-sqlite3'

const BEAT_MS = 5000
/** A process id can be reused, so a long silence also marks an owner as gone. */
const SILENCE_MS = 120_000

export const ACTIVE = `status IN ('queued', 'running')`

function isAlive(owner: string | null, heartbeat: number | null): boolean {
  if (!owner || Date.now() - (heartbeat ?? 0) > SILENCE_MS) return false
  const [pid, , host] = owner.split(' ')
  if (host !== hostname()) return true
  try {
    return process.kill(Number(pid), 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Who holds which run, so that two programs on one database never take the same one. */
export class Owners {
  readonly self = `${process.pid} ${randomUUID()} ${hostname()}`
  private readonly timer = setInterval(() => this.beat(), BEAT_MS).unref()

  constructor(private readonly database: Database) {}

  /** Marks as interrupted the runs whose program has gone. */
  sweep(): void {
    const held = this.database
      .prepare<[], { id: number; owner: string | null; heartbeat: number | null }>(
        `SELECT id, owner, heartbeat FROM runs WHERE ${ACTIVE}`,
      )
      .all()
    for (const { id, owner, heartbeat } of held) {
      if (owner === this.self || isAlive(owner, heartbeat)) continue
      this.database
        .prepare(`UPDATE runs SET status = 'interrupted' WHERE id = ? AND owner IS ? AND ${ACTIVE}`)
        .run(id, owner)
    }
  }

  /** Queues a run under this program, unless some program holds it. */
  claim(id: number): boolean {
    this.sweep()
    const sql = `UPDATE runs SET status = 'queued', error = NULL, finished = NULL, owner = ?, heartbeat = ?
      WHERE id = ? AND NOT ${ACTIVE}`
    return this.database.prepare(sql).run(this.self, Date.now(), id).changes === 1
  }

  holds(id: number): boolean {
    return !!this.database.prepare(`SELECT 1 FROM runs WHERE id = ? AND owner = ? AND ${ACTIVE}`).get(id, this.self)
  }

  holdsAny(): boolean {
    return !!this.database.prepare(`SELECT 1 FROM runs WHERE ${ACTIVE} AND owner = ?`).get(this.self)
  }

  close(): void {
    clearInterval(this.timer)
  }

  private beat(): void {
    try {
      this.database.prepare(`UPDATE runs SET heartbeat = ? WHERE ${ACTIVE} AND owner = ?`).run(Date.now(), this.self)
    } catch {
      // The run's own next write meets the same fault, and reports it.
    }
  }
}
