import { InputError } from '../../../src-shared/base/errors'
import { isMissing, looksNumeric } from './cells'
import { isComment, splitRecord } from './delimited'
import { HEAD_ROWS, type Row, type Table } from './table'

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]
const filled = (cells: string[]): number => cells.filter((cell) => cell.trim() !== '').length
const numbersIn = ({ cells }: Row): number => cells.filter(looksNumeric).length
const isRemark = ({ cells }: Row): boolean => cells.length === 1 && isComment(cells[0])
const UNIT = /^(\[.*\]|\(\D*\)|[mµun]?s|secs?|seconds|mins?|minutes|h|hours|days|%)$/i
const isUnits = ({ cells }: Row): boolean =>
  cells.some((cell) => UNIT.test(cell.trim())) &&
  cells.every((cell) => UNIT.test(cell.trim()) || /^\s*-?\s*$/.test(cell))

/** The header is the first full row of text above the numbers, or failing that a comment with a name for each column. */
function headerOf(above: Row[], width: number, delimiter: string): Row | undefined {
  const texts = above.filter(
    (row) => !isRemark(row) && !row.cells.every(isMissing) && !(isUnits(row) && row !== above[0]),
  )
  const isFull = ({ cells }: Row): boolean =>
    width > 1 && filled(cells) >= Math.max(2, width - 1) && filled(cells) <= width
  const full =
    delimiter === ' '
      ? texts.findLast(isFull)
      : (texts.find(({ cells }) => width > 1 && filled(cells) === width) ?? texts.findLast(isFull))
  const header = full ?? texts.at(-1)
  if (header || above.length === 0) return header
  const { cells, line } = above.at(-1)!
  const names = splitRecord(cells[0].replace(/^\s*[#%/]+\s*/, ''), delimiter)
  return isRemark(above.at(-1)!) && names?.length === width ? { cells: names, line } : undefined
}

/** Finds the header among a file's records, and holds the rows below it to its width. */
export function tableOf(records: () => Iterable<Row>, delimiter: string): Table {
  const notes: string[] = []
  const first: Row[] = []
  for (const record of records()) if (first.push(record) > HEAD_ROWS) break
  const numeric = first.filter((row) => numbersIn(row) > 0)
  if (numeric.length === 0) throw new InputError('the file has no rows of numbers; give a table with one row to a line')
  const width = median(numeric.map(({ cells }) => cells.length))
  const usual = median(numeric.map(numbersIn))
  const firstData = first.findIndex(
    (row) =>
      numbersIn(row) >= usual / 2 && row.cells.length > width / 2 && (delimiter !== ' ' || row.cells.length === width),
  )
  const header = headerOf(first.slice(0, firstData), width, delimiter)
  const names = header?.cells.map((cell) => cell.trim()) ?? Array<string>(width).fill('')
  while (names.length > width && names.at(-1) === '') names.pop()
  if (names.length === width - 1) {
    // Either the rows end in a delimiter, or they start with a row name, as R writes them.
    if (numeric.some(({ cells }) => cells[width - 1]?.trim())) names.unshift('')
  }
  const columns = names.map((name, place) => name || `column${place + 1}`)
  const headerLine = header?.line ?? 0
  if (!header) notes.push(`There is no header, so the columns are named column1${width > 1 ? ' and so on' : ''}.`)
  else if (first[0].line < headerLine)
    notes.push(`The header is on line ${headerLine}; what is above it is taken as a title.`)

  const below = first.find(({ line }) => line > headerLine)
  const unitsLine = header && below && isUnits(below) ? below.line : 0
  if (unitsLine) notes.push(`Line ${unitsLine} is taken as the columns' units.`)
  const lastAbove = Math.max(headerLine, unitsLine)

  function* rows(): Generator<Row> {
    let last: Row | undefined
    let comments = 0
    for (const row of records()) {
      if (row.line <= lastAbove) continue
      const { cells, line } = row
      if (isRemark(row)) comments++
      else if (
        cells.length === columns.length ||
        (cells.length > columns.length && filled(cells.slice(columns.length)) === 0)
      )
        yield (last = row)
      else
        throw new InputError(
          `line ${line} has ${cells.length} cell${cells.length > 1 ? 's' : ''} where the table has ${columns.length} columns; mend or remove the line`,
        )
    }
    if (last && /^(grand )?totals?:?$/i.test(last.cells[0].trim()))
      throw new InputError(`line ${last.line} is a row of totals; remove it`)
    const note = `Comment lines skipped: ${comments}.`
    if (comments > 0 && !notes.includes(note)) notes.push(note)
  }
  const head = first
    .filter((row) => row.line > lastAbove && !isRemark(row))
    .map(({ cells }) => columns.map((_, place) => cells[place] ?? ''))
  return { columns, head, rows, notes }
}
