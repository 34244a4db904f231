import { realpathSync } from 'node:fs'
import type { Database } from 'better-sqlite3'
import { settings, type Settings } from '../../src-shared/api/runs'
import { isUnwritable } from '../disk/faults'
import { Bundles } from './bundles'
import { Chunks } from './chunks'
import { explainFault, openDatabase } from './database'
import { Mismatches } from './mismatches'
import { Owners } from './owners'
import { Runs } from './runs'
import { Samples } from './samples'

/** One open database. */
export class Store {
  readonly database: Database
  readonly owners: Owners
  readonly runs: Runs
  readonly chunks: Chunks
  readonly samples: Samples
  readonly mismatches: Mismatches
  readonly bundles: Bundles
  private readonly fault: unknown

  constructor(readonly path: string) {
    const { database, fault } = openDatabase(path)
    this.database = database
    this.fault = fault
    this.owners = new Owners(this.database, path === ':memory:' ? null : realpathSync(path))
    this.runs = new Runs(this.database, this.owners)
    this.chunks = new Chunks(this.database)
    this.samples = new Samples(this.database)
    this.mismatches = new Mismatches(this.database)
    this.bundles = new Bundles(this.database)
    if (!fault) return
    // What is written to a copy would be lost.
    this.owners.sweep()
    database.pragma('query_only = 1')
  }

  get isWritable(): boolean {
    return !this.fault
  }

  /** Puts a fault of the disk or the file in plain words. Other errors pass through. */
  explain(error: unknown): unknown {
    return (isUnwritable(error) && this.fault) || explainFault(error, this.path)
  }

  get settings(): Settings {
    const rows = this.database.prepare<[], [string, string]>('SELECT name, value FROM settings').raw().all()
    return settings.strip().parse(Object.fromEntries(rows.map(([name, value]) => [name, JSON.parse(value)])))
  }

  set settings(values: Settings) {
    const put = this.database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)')
    for (const [name, value] of Object.entries(values)) put.run(name, JSON.stringify(value))
  }

  close(): void {
    this.owners.close()
    this.database.close()
  }
}
