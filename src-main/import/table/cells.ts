import type { TableOptions } from '../../../src-shared/work/analysis/reading'
import { BadCell } from './bad-cell'
import { dateOrderOf, isStamp, secondsIn } from './dates'

const MISSING = /^(|na|n\/a|#n\/a|-?nan|null|none|missing|[-.?–—])$/i
const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i
const WITH_COMMA = /^[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+(e[-+]?\d+)?$/i
const COMMA_GROUPED = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/
const POINT_GROUPED = /^[-+]?[1-9]\d{0,2}(\.\d{3})+$/
const SPACE_GROUPED = /^[-+]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/

export const isMissing = (cell: string): boolean => MISSING.test(cell.trim())
export const looksNumeric = (cell: string): boolean =>
  /^[-+−]?([.,]?\d[\d.,'’\s]*(e[-+]?\d+)?|inf(inity)?)$/i.test(cell.trim()) || isStamp(cell)

export type NumberFormat = Pick<TableOptions, 'decimal' | 'dates'>

/** What some cells prove of the decimal mark and the order of dates. 1,234 proves nothing. */
export function numberFormatOf(cells: string[]): NumberFormat {
  const trimmed = cells.map((cell) => cell.trim())
  const commas = trimmed.filter((cell) => WITH_COMMA.test(cell) && !COMMA_GROUPED.test(cell)).length
  const points = trimmed.filter(
    (cell) => cell.includes('.') && (PLAIN.test(cell) || COMMA_GROUPED.test(cell)) && !POINT_GROUPED.test(cell),
  ).length
  return {
    decimal: commas > points ? 'comma' : points > 0 ? 'point' : undefined,
    dates: dateOrderOf(trimmed),
  }
}

function unusualNumber(cell: string, { decimal, dates }: NumberFormat): number {
  const trimmed = cell
    .trim()
    .replace('−', '-')
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
  const text = SPACE_GROUPED.test(trimmed) ? trimmed.replace(/[\s'’]/g, '') : trimmed
  if (MISSING.test(text)) return NaN
  if (/^[-+]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity
  if (/^(true|false)$/i.test(text)) return +/^t/i.test(text)
  if (decimal === 'comma') {
    if (WITH_COMMA.test(text) || POINT_GROUPED.test(text)) return Number(text.replaceAll('.', '').replace(',', '.'))
    if (PLAIN.test(text) && text.includes('.'))
      throw new BadCell('has a decimal point among decimal commas; use one mark throughout')
  } else if (COMMA_GROUPED.test(text) && (decimal === 'point' || text.includes('.')))
    return Number(text.replaceAll(',', ''))
  else if (WITH_COMMA.test(text))
    throw new BadCell(
      'has a comma that may be a decimal mark; use one mark throughout, and give --decimal comma or --decimal point',
    )
  if (PLAIN.test(text)) return Number(text)
  const seconds = secondsIn(text, dates)
  if (seconds !== undefined) return seconds
  throw new BadCell('is not a number; correct it, or leave the row out with --where')
}

/** A cell's number, NaN if it is missing; dates and times give seconds. */
export function parseCell(cell: string, format: NumberFormat): number {
  if (format.decimal !== 'comma') {
    const value = Number(cell)
    // Number also takes a blank as 0 and reads 0x10; neither may pass.
    if (value === 0 ? PLAIN.test(cell) : value === value && !(cell.charCodeAt(1) > 57)) return value
  }
  return unusualNumber(cell, format)
}
