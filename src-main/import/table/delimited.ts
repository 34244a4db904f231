import { InputError } from '../../../src-shared/errors'
import { looksNumeric } from './cells'
import { linesOf } from './lines'
import { HEAD_ROWS, type Row } from './table'

/** In order of preference. A space stands for any run of white space. */
const DELIMITERS = ['\t', ';', ',', '|', ' ']
const MAX_CELL_LINES = 1000

export const isComment = (text: string): boolean => /^\s*(#|%|\/\/)(?!N\/A|[A-Z/0]+[!?])/.test(text)

/** The cells of a record, quoted as in RFC 4180; null if it ends inside quotes. */
export function splitRecord(text: string, delimiter: string): string[] | null {
  if (delimiter === ' ')
    return (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) => (cell[0] === '"' ? cell.slice(1, -1) : cell))
  const cells: string[] = []
  for (let from = 0; from <= text.length;) {
    let quoted = ''
    let open = from
    while (text.charCodeAt(open) === 32) open++
    if (text.charCodeAt(open) === 34) {
      let close = text.indexOf('"', open + 1)
      let hasDoubled = false
      for (; close >= 0 && text.charCodeAt(close + 1) === 34; hasDoubled = true) close = text.indexOf('"', close + 2)
      if (close < 0) return null
      quoted = text.slice(open + 1, close)
      if (hasDoubled) quoted = quoted.replaceAll('""', '"')
      from = close + 1
    }
    const next = text.indexOf(delimiter, from)
    const to = next < 0 ? text.length : next
    cells.push(quoted + text.slice(from, to))
    from = to + 1
  }
  return cells
}

/** The delimiter that cuts most lines into the same number of cells. A single column gets a line break. */
export function delimiterOf(path: string): string {
  const lines: string[] = []
  for (const text of linesOf(path)) {
    if (/^"?sep=."?$/i.test(text) && lines.length === 0) return text.replaceAll('"', '')[4]
    if (text.trim() && !isComment(text) && lines.push(text) === HEAD_ROWS) break
  }
  const firstNumber = lines.findIndex(looksNumeric)
  const isOneNumber = (text: string): boolean => /^\s*[-+]?\d+(,\d+)?(e[-+]?\d+)?\s*$/i.test(text)
  if (firstNumber > 0 && !lines[firstNumber - 1].includes(',') && lines.slice(firstNumber).every(isOneNumber))
    return '\n'
  const body = lines.slice(lines.length > 10 ? 5 : 0)
  const agreement = DELIMITERS.map((delimiter) => {
    const widths = body.map((text) => splitRecord(text, delimiter)?.length ?? 0).filter((width) => width > 1)
    return Math.max(0, ...[...Map.groupBy(widths, (width) => width).values()].map(({ length }) => length)) / body.length
  })
  const best = Math.max(...agreement)
  // A few bad rows must not hand the file to a delimiter that only occurs inside cells.
  return best > 0.5 ? DELIMITERS[agreement.findIndex((share) => share > 0.5 && share >= 0.7 * best)] : '\n'
}

/** Every record that is not blank. A comment comes as one cell. */
export function* recordsOf(path: string, delimiter: string): Generator<Row> {
  let open: { text: string; line: number } | null = null
  let line = 0
  for (const next of linesOf(path)) {
    line++
    const text: string = open ? `${open.text}\n${next}` : next
    const cells = next.charCodeAt(0) < 48 && isComment(text) ? [text] : splitRecord(text, delimiter)
    if (cells) {
      if (cells.some((cell) => cell.trim() !== '')) yield { cells, line: open?.line ?? line }
      open = null
    } else {
      const first: number = open ? open.line : line
      open = { text, line: first }
      if (line - first > MAX_CELL_LINES) break
    }
  }
  if (open) throw new InputError(`line ${open.line}: a quotation mark is never closed; close or remove it`)
}
