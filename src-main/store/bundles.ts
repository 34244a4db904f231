import type { Database } from 'better-sqlite3'
import { InputError } from '../../src-shared/base/errors'
import { insert, type Row } from './rows'

const PARTS = ['scenarios', 'chunks', 'summaries', 'pairs'] as const
/** Format 1 had neither, so a dump has them only if they hold something. */
export const LATER_PARTS = ['samples', 'mismatches'] as const
/** These mean something in one database only. */
const LOCAL_COLUMNS = ['id', 'run', 'owner', 'heartbeat', 'deleted']
const BLOB_COLUMNS = ['tally', 'kept']

/** Every row of one run, by table, as plain JSON: blobs are base64. */
export type RunDump = Record<'runs' | (typeof PARTS)[number], Row[]> &
  Partial<Record<(typeof LATER_PARTS)[number], Row[]>>

export class Bundles {
  constructor(private readonly database: Database) {}

  dump(id: number): RunDump {
    const rows = (table: string, key: string): Row[] =>
      this.database
        .prepare<[number], Row>(`SELECT ${this.columnsOf(table)} FROM ${table} WHERE ${key} = ? ORDER BY rowid`)
        .all(id)
        .map((row) => convertBlobs(row, (blob) => (blob as Buffer).toString('base64')))
    const read = (): unknown =>
      Object.fromEntries([
        ['runs', rows('runs', 'id')],
        ...PARTS.map((table) => [table, rows(table, 'run')]),
        ...LATER_PARTS.filter((table) => this.columnsOf(table).length > 0)
          .map((table) => [table, rows(table, 'run')])
          .filter(([, found]) => found.length > 0),
      ])
    return this.database.transaction(read)() as RunDump
  }

  /** Stores a dump as a new run, and returns its id. */
  load(dump: RunDump): number {
    const add = (table: keyof RunDump, extra: Row): number => {
      const known = this.columnsOf(table)
      const rows = (dump[table] ?? []).map((row) => {
        const unknown = Object.keys(row).find((column) => !known.includes(column))
        if (unknown) throw new InputError(`the bundle has an unknown field, ${table}.${unknown}; upgrade Tare`)
        return { ...convertBlobs(row, (text) => Buffer.from(String(text), 'base64')), ...extra }
      })
      return insert(this.database, table, rows)
    }
    return this.database
      .transaction(() => {
        const run = add('runs', {})
        for (const table of [...PARTS, ...LATER_PARTS]) add(table, { run })
        return run
      })
      .immediate()
  }

  private columnsOf(table: string): string[] {
    const columns = this.database.prepare('SELECT name FROM pragma_table_info(?)').pluck().all(table) as string[]
    return columns.filter((column) => !LOCAL_COLUMNS.includes(column))
  }
}

function convertBlobs(row: Row, convert: (value: unknown) => unknown): Row {
  const converted = { ...row }
  for (const column of BLOB_COLUMNS) if (row[column]) converted[column] = convert(row[column])
  return converted
}
