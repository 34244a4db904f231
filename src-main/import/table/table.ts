import { InputError } from '../../../src-shared/base/errors'
import { suggest } from '../../../src-shared/base/suggest'
import type { Reading } from '../../../src-shared/work/analysis/reading'

export interface Row {
  cells: string[]
  /** Counting from 1, as an editor does. */
  line: number
}

export interface Table {
  columns: string[]
  /** The first rows, from which the layout and number format are judged. */
  head: string[][]
  /** Every row, from the start, with a cell for each column. */
  rows(): Iterable<Row>
  notes: string[]
  /** What a self-describing file says of itself. */
  declared?: { format: string; quantity: string; reading: Reading }
}

export const HEAD_ROWS = 500
export const MAX_ROWS = 20_000_000

export function headOf(rows: Iterable<Row>): string[][] {
  const head: string[][] = []
  for (const { cells } of rows) if (head.push(cells) === HEAD_ROWS) break
  return head
}

export const tooManyRows = (): InputError =>
  new InputError(`the table is over the limit of ${MAX_ROWS / 1e6} million rows; filter it with --where, or split it`)

/** Names match whatever their case, and whether words are parted by spaces, dots, dashes or underscores. */
export const fold = (name: string): string =>
  name
    .normalize('NFC')
    .trim()
    .toLowerCase()
    .replace(/(?<=\p{L})[\s.-](?=\p{L})/gu, '_')

/** Labels match whatever their case, and however their accents are encoded. */
export const foldLabel = (label: string): string => label.normalize('NFKC').toLowerCase()

/** The place of a column, or −1. An exact match wins. */
export function findColumn({ columns }: Table, name: string): number {
  const exact = columns.flatMap((column, place) => (column === name ? [place] : []))
  const places =
    exact.length > 0 ? exact : columns.flatMap((column, place) => (fold(column) === fold(name) ? [place] : []))
  if (places.length > 1)
    throw new InputError(
      `columns ${places.map((place) => place + 1).join(' and ')} are both named "${name}"; rename one`,
    )
  return places[0] ?? -1
}

export function requireColumn(table: Table, name: string, field: string): number {
  const place = findColumn(table, name)
  if (place < 0) throw new InputError(`there is no column "${name}"; ${suggest(name, table.columns)}`, field)
  return place
}
