/** A matrix written out in rows. */
import { InputError } from '../../../src-shared/base/errors'
import { isNumber, type Row } from './cells'
import { numberIn, requireFewEntries, type Entry, type Matrix, type TextFile } from './matrix'

/** A title, or the names of the columns. Names may be numbers, if the corner above the row names is not. */
function isHeading({ cells }: Row, next: Row | undefined): boolean {
  if (!cells.slice(1).some(isNumber)) return !isNumber(cells[0])
  return (
    cells[0] === '' || (!isNumber(cells[0]) && (cells[1] === next?.cells[0] || cells.length !== next?.cells.length))
  )
}

export function readGrid(file: TextFile, rows: Row[]): Matrix {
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
      `${file.name} has ${states} rows of ${width} cells; give a square matrix of two or more states, with at most names before it and a column headed "reward" after it, or a list headed from, to, rate`,
    )
  }
  const values = body.map(({ line, cells }) =>
    cells.slice(spare).map((cell, column) => {
      const value = numberIn(cell)
      if (!Number.isNaN(value)) return value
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
  const entries: Entry[] = []
  for (const [from, row] of values.entries()) {
    for (let to = 0; to < states; to++) if (row[to] !== 0) entries.push([from, to, row[to]])
    requireFewEntries(file.name, entries.length)
  }
  const names = named && !labels.some(isNumber) ? labels : undefined
  return { states, entries, names, reward: rewarded ? values.map((row) => row[states]) : undefined }
}
