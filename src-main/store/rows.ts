import type { Database } from 'better-sqlite3'

export type Row = Record<string, unknown>

const JSON_FIELDS = new Set(['tags', 'design', 'outcome', 'parameters', 'facts', 'warnings', 'theory'])

/** A run has thousands of rows with the same few names. */
function remembered(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>()
  return (name) => known.get(name) ?? known.set(name, convert(name)).get(name)!
}

const columnOf = remembered((field) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`))
const fieldOf = remembered((column) => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()))

/** An object's fields as column values. Undefined ones are left out. */
export function toRow(fields: object): Row {
  const row: Row = {}
  for (const field of Object.keys(fields)) {
    const value = (fields as Row)[field]
    if (value === undefined) continue
    if (value !== null && JSON_FIELDS.has(field)) row[columnOf(field)] = JSON.stringify(value)
    else row[columnOf(field)] = typeof value === 'boolean' ? Number(value) : value
  }
  return row
}

export function fromRow<T>(row: unknown): T {
  const fields: Row = {}
  for (const [column, value] of Object.entries(row as Row)) {
    if (column === 'run') continue
    const field = fieldOf(column)
    if (value !== null && JSON_FIELDS.has(field)) fields[field] = JSON.parse(value as string)
    else fields[field] = field === 'starred' ? value === 1 : value
  }
  return fields as T
}

/** Inserts rows that all have the first one's columns, and returns the last one's id. */
export function insert(database: Database, table: string, rows: Row[]): number {
  if (rows.length === 0) return 0
  const columns = Object.keys(rows[0])
  const statement = database.prepare(`INSERT INTO ${table} (${columns}) VALUES (${columns.map(() => '?')})`)
  let id = 0
  for (const row of rows) id = Number(statement.run(columns.map((column) => row[column])).lastInsertRowid)
  return id
}
