import type { Database } from 'better-sqlite3'

/** What each estimate has gathered, as text that only the estimate reads. */
export class Samples {
  constructor(private readonly database: Database) {}

  get(run: number): string | undefined {
    return this.database.prepare<[number], string>('SELECT state FROM samples WHERE run = ?').pluck().get(run)
  }

  put(run: number, state: string): void {
    this.database.prepare('INSERT OR REPLACE INTO samples VALUES (?, ?)').run(run, state)
  }
}
