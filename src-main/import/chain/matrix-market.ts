import { InputError } from '../../../src-shared/base/errors'
import { linesOf, requireCount, stateCount, type Entry, type Line, type Matrix, type TextFile } from './matrix'

const BANNER = /^\s*%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(?:real|integer|double)\s+(general|symmetric)\b/i

export const isMatrixMarket = ({ name, text }: TextFile): boolean =>
  /^\s*%%MatrixMarket/i.test(text) || /\.mtx$/i.test(name)

function coordinateEntries(header: Line, lines: Line[], states: number): Entry[] {
  requireCount(header, header.value(header.fields[2]), lines.length)
  return lines.map((line) => {
    const [row, column, value, extra] = line.fields
    if (extra) throw line.fault('an entry is a row, a column and a value; remove the rest')
    return [line.whole(row, 1, states, 'a row') - 1, line.whole(column, 1, states, 'a column') - 1, line.value(value)]
  })
}

/** An array goes down each column in turn; a symmetric one starts each column at the diagonal. */
function arrayEntries(header: Line, lines: Line[], states: number, symmetric: boolean): Entry[] {
  const values = lines.flatMap((line) => line.fields.map((field) => line.value(field)))
  requireCount(header, symmetric ? (states * (states + 1)) / 2 : states * states, values.length)
  const entries: Entry[] = []
  for (let column = 0; column < states; column++) {
    for (let row = symmetric ? column : 0; row < states; row++) entries.push([row, column, values[entries.length]])
  }
  return entries
}

export function readMatrixMarket(file: TextFile): Matrix {
  const banner = BANNER.exec(file.text)
  if (!banner) {
    const wanted = '%%MatrixMarket matrix coordinate real general'
    throw new InputError(
      `${file.name}, line 1: a chain needs a real matrix, general or symmetric, with a banner like "${wanted}"`,
    )
  }
  const [header, ...lines] = linesOf(file)
  const [rows, columns] = header.fields
  const states = stateCount(header, rows)
  if (header.value(columns) !== states)
    throw header.fault(`the matrix is ${rows} by ${columns}; a chain needs a square one`)
  const symmetric = /symmetric/i.test(banner[2])
  const entries = /array/i.test(banner[1])
    ? arrayEntries(header, lines, states, symmetric)
    : coordinateEntries(header, lines, states)
  const mirrored = symmetric ? entries.filter(([row, column]) => row !== column) : []
  return { states, entries: entries.concat(mirrored.map(([row, column, value]) => [column, row, value])) }
}
