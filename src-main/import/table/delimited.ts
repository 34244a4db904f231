import Papa from 'papaparse'
import { InputError } from '../../../src-shared/base/errors'
import { looksNumeric } from './cells'
import { linesOf } from './lines'
import { HEAD_ROWS, type Row } from './table'

/** In order of preference. A space stands for any run of white space. */
const DELIMITERS = ['\t', ';', ',', '|', ' ']
/** That of a table with a single column. */
const NO_DELIMITER = '\n'
const MAX_CELL_LINES = 1000

export const isComment = (text: string): boolean => /^\s*(#|%|\/\/|```)(?!N\/A|[A-Z/0]+[!?])/.test(text)

const parsers: Record<string, Papa.Parser> = {}
const parse = (text: string, delimiter: string): Papa.ParseResult<string[]> =>
  (parsers[delimiter] ??= new Papa.Parser({ delimiter, newline: '\n' })).parse(text, 0, false)

/**
 * The cells of a record, quoted as in RFC 4180; null if it ends inside quotes. Papa Parse gets one record at a time,
 * because it does not say on which line a row began.
 */
export function splitRecord(text: string, delimiter: string): string[] | null {
  if (delimiter === NO_DELIMITER) return [text.replace(/^\s*"(.*)"\s*$/, '$1')]
  if (delimiter === ' ') return (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1'))
  let { data, errors } = parse(text, delimiter)
  // People type spaces around quoted cells, which the RFC does not allow.
  if (errors.length > 0 || (text.includes(' "') && data[0].some((cell) => /^ +"/.test(cell))))
    ({ data, errors } = parse(text.replace(new RegExp(`(?<=^|[${delimiter}]) +(?=")|(?<=") +$`, 'g'), ''), delimiter))
  if (errors.length === 0) return data[0] ?? ['']
  // Text that goes on after a closing quote, as in a title, was never a quoted cell.
  return errors[0].code === 'InvalidQuotes' ? text.split(delimiter) : null
}

/** The delimiter that cuts most lines into the same number of cells. */
export function delimiterOf(path: string): string {
  const lines: string[] = []
  for (const text of linesOf(path)) {
    if (/^"?sep=."?$/i.test(text) && lines.length === 0) return text.replaceAll('"', '')[4]
    if (text.trim() && !isComment(text) && lines.push(text) === HEAD_ROWS) break
  }
  const firstNumber = lines.findIndex(looksNumeric)
  const isOneNumber = (text: string): boolean => /^\s*[-+]?\d+(,\d+)?(e[-+]?\d+)?\s*$/i.test(text)
  if (firstNumber > 0 && !lines[firstNumber - 1].includes(',') && lines.slice(firstNumber).every(isOneNumber))
    return NO_DELIMITER
  const body = lines.slice(lines.length > 10 ? 5 : 0)
  const agreement = DELIMITERS.map((delimiter) => {
    const widths = body.map((text) => splitRecord(text, delimiter)?.length ?? 0).filter((width) => width > 1)
    return Math.max(0, ...[...Map.groupBy(widths, (width) => width).values()].map(({ length }) => length)) / body.length
  })
  const best = Math.max(...agreement)
  // A few bad rows must not hand the file to a delimiter that only occurs inside cells.
  return best > 0.5 ? DELIMITERS[agreement.findIndex((share) => share > 0.5 && share >= 0.7 * best)] : NO_DELIMITER
}

/** Every record that is not blank. A comment comes as one cell. */
export function* recordsOf(path: string, delimiter: string): Generator<Row> {
  let open: { text: string; line: number } | null = null
  let line = 0
  for (const next of linesOf(path)) {
    line++
    const text: string = open ? `${open.text}\n${next}` : next
    const cells =
      (next.charCodeAt(0) < 48 || next[0] === '`') && isComment(text) ? [text] : splitRecord(text, delimiter)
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
