/** A matrix written out in rows: CSV, cells pasted from a spreadsheet, or an array in Python, MATLAB or JSON. */
import { InputError } from '../../../src-shared/base/errors'
import { splitRecord } from '../table/delimited'
import { linesOf, numberIn, type Entry, type Line, type Matrix, type TextFile } from './matrix'

interface Row {
  line: Line
  cells: string[]
}

const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell))

/** Puts each row of a bracketed array on a line of its own. R prints "[,1]" above a column, which is no array. */
function withoutBrackets(text: string): string {
  if (!/^\s*\[[^,]/.test(text)) return text
  const nested = /^\s*\[\s*\[/.test(text)
  const rows = nested ? text.replace(/\s+/g, ' ').split(/\] ?,?/) : text.split(/;[ \t]*\r?\n?|\];?/)
  return rows.join('\n').replaceAll('[', '')
}

/** Commas part the cells unless something else does, and then they are decimal commas. */
function delimiterOf(lines: Line[]): string {
  const most = (pattern: RegExp): boolean => 2 * lines.filter(({ text }) => pattern.test(text)).length >= lines.length
  if (most(/;/)) return ';'
  if (most(/\S\t/)) return '\t'
  if (most(/\|/)) return '|'
  return most(/,/) && !most(/\d +[-.\d]/) ? ',' : ' '
}

/** Without the marks between thousands, where they can be nothing else: 1,200.5, 1.200,5 and 1 200. */
function ungrouped(cell: string): string {
  const [, mark] = /^[-+−]?[1-9]\d{0,2}([,. '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/.exec(cell) ?? []
  return mark && !/^[-+−]?\d+[.,]\d{3}$/.test(cell) ? cell.replaceAll(mark, '') : cell
}

function cellsOf(text: string, delimiter: string): string[] {
  const cells = (splitRecord(text, delimiter) ?? text.split(delimiter)).map((cell) =>
    ungrouped(cell.normalize('NFKC').trim()),
  )
  while (cells.at(-1) === '') cells.pop()
  return cells
}

const DECIMAL_COMMA = /^[-+−]?\d*,\d+(e[-+]?\d+)?$/i

/** Refuses a file in which a comma or a point might as well part thousands. */
function withDecimalPoints(rows: Row[]): Row[] {
  const cells = rows.flatMap(({ line, cells }) => cells.map((cell) => ({ line, cell })))
  const commas = cells.filter(({ cell }) => DECIMAL_COMMA.test(cell))
  if (commas.length === 0) return rows
  const mayBeThousands = commas.every(({ cell }) => /^[-+−]?[1-9]\d{0,2},\d{3}$/.test(cell))
  const doubtful = mayBeThousands ? commas[0] : cells.find(({ cell }) => cell.includes('.') && isNumber(cell))
  if (doubtful)
    throw doubtful.line.fault(
      `"${doubtful.cell}" can be read two ways; use decimal points throughout, and nothing between thousands`,
    )
  return rows.map(({ line, cells }) => ({
    line,
    cells: cells.map((cell) => (DECIMAL_COMMA.test(cell) ? cell.replace(',', '.') : cell)),
  }))
}

function rowsOf(file: TextFile): Row[] {
  const lines = linesOf({ ...file, text: withoutBrackets(file.text) })
  const delimiter = delimiterOf(lines.filter(({ text }) => /\d/.test(text)))
  const rows = lines
    .map((line) => ({ line, cells: cellsOf(line.text, delimiter) }))
    .filter(({ cells }) => cells.length > 0)
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity)
  return withDecimalPoints(rows.map(({ line, cells }) => ({ line, cells: cells.slice(margin) })))
}

/** A title, or the names of the columns. Names may be numbers, if the corner above the row names is not. */
function isHeading({ cells }: Row, next: Row | undefined): boolean {
  if (!cells.slice(1).some(isNumber)) return !isNumber(cells[0])
  return (
    cells[0] === '' || (!isNumber(cells[0]) && (cells[1] === next?.cells[0] || cells.length !== next?.cells.length))
  )
}

export function readGrid(file: TextFile): Matrix {
  const rows = rowsOf(file)
  let first = rows.findIndex((row, index) => !isHeading(row, rows[index + 1]))
  if (first < 0) throw new InputError(`${file.name} has no rows of numbers; give a square matrix, a row to a line`)
  // pandas heads unnamed columns 0, 1, 2 and so on, which makes one row too many for a square.
  const { cells: top } = rows[first]
  if (rows.length - first === top.length + 1 && top.every((cell, i) => cell === String(i))) first++
  const body = rows.slice(first)
  const header = rows[first - 1]?.cells ?? []
  const states = body.length
  const width = body[0].cells.length
  const ragged = body.find(({ cells }) => cells.length !== width)
  if (ragged) {
    throw ragged.line.fault(
      `this row has ${ragged.cells.length} cells and line ${body[0].line.number} has ${width}; make them alike`,
    )
  }
  const rewarded = /^rewards?$/i.test(header.at(-1) ?? '')
  const spare = width - states - Number(rewarded)
  const labels = body.map(({ cells }) => cells[0])
  const named =
    spare === 1 &&
    new Set(labels).size === states &&
    (!labels.some(isNumber) ||
      (header.length > 0 && labels.every((label, i) => Number(label) === Number(labels[0]) + i)))
  if (states < 2 || (spare !== 0 && !named)) {
    throw new InputError(
      `${file.name} has ${states} rows of ${width} cells; give a square matrix of two or more states, with at most names before it and a column headed "reward" after it`,
    )
  }
  const values = body.map(({ line, cells }) =>
    cells.slice(spare).map((cell, column) => {
      if (isNumber(cell)) return numberIn(cell)
      throw line.fault(
        `column ${column + spare + 1} holds "${cell.slice(0, 40)}"; put a number there, or 0 for no jump`,
      )
    }),
  )
  const columnNames = header.slice(0, rewarded ? -1 : undefined).slice(-states)
  if (
    named &&
    columnNames.every((name) => labels.includes(name)) &&
    columnNames.some((name, i) => name !== labels[i])
  ) {
    throw rows[first - 1].line.fault('the columns are in another order than the rows; put both in the same order')
  }
  const entries = values.flatMap((row, from) => row.slice(0, states).map((value, to): Entry => [from, to, value]))
  return { states, entries, reward: rewarded ? values.map((row) => row[states]) : undefined }
}
