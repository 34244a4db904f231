import type { Database } from 'better-sqlite3'
import { settings, type Settings } from '../../src-shared/api/runs'
import { Bundles } from './bundles'
import { Chunks } from './chunks'
import { openDatabase } from './database'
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
  readonly bundles: Bundles

  constructor(readonly path: string) {
    this.database = openDatabase(path)
    this.owners = new Owners(this.database)
    this.runs = new Runs(this.database, this.owners)
    this.chunks = new Chunks(this.database)
    this.samples = new Samples(this.database)
    this.bundles = new Bundles(this.database)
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
