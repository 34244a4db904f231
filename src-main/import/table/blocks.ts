/** Finds tables among the lines of a text: runs of lines that have one width and hold numbers. */
import { InputError } from '../../../src-shared/base/errors'
import { listSome } from '../list'
import { isMissing, isWord, looksNumeric } from './cells'
import { isRemark } from './delimited'
import type { Line } from './row'
import { isUnit } from './units'

export interface Block {
  rows: Line[]
  width: number
  /** The line that parts it from an earlier block of its width, or that stands right above it. */
  header?: Line
}

/** Fewer rows than this are settings or a summary. */
const LEAST_ROWS = 3
/** So many under a header are a table even if they are mostly words. */
const MANY_ROWS = 20

export const filledIn = (cells: string[]): number => cells.filter((cell) => cell.trim() !== '').length
export const hasNumber = ({ cells }: Line): boolean => cells.some(looksNumeric)
export const areAlike = (a: Line, b: Line): boolean =>
  a.cells.length === b.cells.length && a.cells.every((cell, place) => cell.trim() === b.cells[place].trim())

export function isUnits({ cells }: Line): boolean {
  if (cells.length > 1 && cells.every((cell) => cell.trim() === '-')) return true
  const filled = cells.filter((cell) => !isMissing(cell))
  return 2 * filled.filter(isUnit).length > filled.length && !filled.some(looksNumeric)
}

/** For each column, whether most of its cells that are not missing are numbers. */
export function numericColumnsOf({ rows, width }: Block): boolean[] {
  const sample = rows.slice(0, 50)
  return Array.from({ length: width }, (_, place) => {
    const cells = sample.map(({ cells }) => cells[place]).filter((cell) => !isMissing(cell))
    return 2 * cells.filter(looksNumeric).length > cells.length
  })
}

export const numericShareOf = (block: Block): number => numericColumnsOf(block).filter(Boolean).length / block.width

/** How many of a line's cells are words where the columns hold numbers. */
export const wordsForNumbers = ({ cells }: Line, numeric: boolean[]): number =>
  cells.filter((cell, place) => numeric[place] && isWord(cell)).length

/** Whether a line could name columns: it has a word of its own for each that holds numbers, the first aside. */
export function couldName(line: Line, numeric: boolean[]): boolean {
  const { cells } = line
  if (numeric.length < 2 || cells.length < numeric.length || filledIn(cells.slice(numeric.length)) > 0) return false
  const names = cells.filter((_, place) => place < numeric.length && numeric[place] && (place > 0 || cells[0] !== ''))
  return !hasNumber(line) && !names.some(isMissing) && new Set(names).size === names.length && filledIn(cells) > 1
}

/** In order of their first rows. Other lines do not end a block, unless one of them is a header. */
export function blocksIn(lines: Iterable<Line>): Block[] {
  const blocks: Block[] = []
  const latest = new Map<number, Block>()
  let texts: Line[] = []
  for (const line of lines) {
    if (isRemark(line)) continue
    if (!hasNumber(line)) {
      texts = [...texts.slice(-1), line]
      continue
    }
    const width = line.cells.length
    const numeric = texts.length > 0 ? line.cells.map(looksNumeric) : []
    const above = texts.length > 1 && isUnits(texts[1]) && couldName(texts[0], numeric) ? texts[0] : texts.at(-1)
    // A line that starts with the same word as the row below is a row of words itself.
    const isApart = above?.cells[0] !== line.cells[0] || !isWord(line.cells[0])
    const header = above && isApart && couldName(above, numeric) ? above : undefined
    if (header || !latest.has(width)) blocks.push(latest.set(width, { rows: [], width, header }).get(width)!)
    latest.get(width)!.rows.push(line)
    texts = []
  }
  return blocks
}

/** Whether a block could be the table that the user means. */
export function isTable(block: Block): boolean {
  const { rows, width, header } = block
  if (rows.length < LEAST_ROWS || width < 2) return false
  if (header) return rows.length >= MANY_ROWS || numericShareOf(block) >= 0.5
  return numericShareOf(block) === 1 && rows[2].line - rows[0].line === 2
}

export function severalTables(blocks: Block[]): InputError {
  const headed = blocks.map(({ header, rows }) =>
    header ? `${header.line} (${header.cells.slice(0, 3).join(' ').trim()}…)` : `${rows[0].line - 1} (no names)`,
  )
  const areRepeats = blocks.every(({ header }) => header && areAlike(header, blocks[0].header!))
  const together = areRepeats
    ? '; or give --replication block if each is a run, or --replication none to join them'
    : ''
  return new InputError(
    `the file holds several tables; give --header-line with one of ${listSome(headed)}${together}`,
    'headerLine',
  )
}
