import type { TableOptions } from '../../../src-shared/analysis/reading'

const MISSING = /^(|na|n\/a|#n\/a|-?nan|null|none|missing|[-.?–—])$/i
const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i
const WITH_COMMA = /^[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+(e[-+]?\d+)?$/i
const COMMA_GROUPED = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/
const POINT_GROUPED = /^[-+]?[1-9]\d{0,2}(\.\d{3})+$/
const SPACE_GROUPED = /^[-+]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/
const CLOCK = String.raw`(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*([ap]m)?`
const DURATION = new RegExp(`^${CLOCK}$`, 'i')
const STAMP = new RegExp(
  String.raw`^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:(?:T|,?\s+)${CLOCK}\s*(?:Z|UTC|([-+])(\d\d):?(\d\d)?)?)?$`,
  'i',
)

export const isMissing = (cell: string): boolean => MISSING.test(cell.trim())
export const isStamp = (cell: string): boolean => STAMP.test(cell.trim()) || DURATION.test(cell.trim())
export const looksNumeric = (cell: string): boolean =>
  /^[-+−]?([.,]?\d[\d.,'’\s]*(e[-+]?\d+)?|inf(inity)?)$/i.test(cell.trim()) || isStamp(cell)

/** The reason why a cell is no number, with the mend. The reader adds the line and column. */
export class BadCell extends Error {}

export type NumberFormat = Pick<TableOptions, 'decimal' | 'dates'>

/** What some cells prove of the decimal mark and the order of dates. 1,234 and 01/02/2024 prove nothing. */
export function numberFormatOf(cells: string[]): NumberFormat {
  const trimmed = cells.map((cell) => cell.trim())
  const commas = trimmed.filter((cell) => WITH_COMMA.test(cell) && !COMMA_GROUPED.test(cell)).length
  const points = trimmed.filter(
    (cell) => cell.includes('.') && (PLAIN.test(cell) || COMMA_GROUPED.test(cell)) && !POINT_GROUPED.test(cell),
  ).length
  const dates = trimmed.flatMap((cell) => [STAMP.exec(cell) ?? []]).filter((parts) => parts[1]?.length <= 2)
  const isDayFirst = dates.some((parts) => parts[2] === '.' || Number(parts[1]) > 12)
  return {
    decimal: commas > points ? 'comma' : points > 0 ? 'point' : undefined,
    dates: isDayFirst ? 'dmy' : dates.some((parts) => Number(parts[3]) > 12) ? 'mdy' : undefined,
  }
}

function secondsOf([hours = '0', minutes = '0', seconds = '0', half]: (string | undefined)[]): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(',', '.'))
}

/** Seconds since 1970. A stamp without a zone is taken as UTC. */
function stampSeconds(parts: RegExpExecArray, dates: NumberFormat['dates']): number {
  const [a, b, c] = [parts[1], parts[3], parts[4]].map(Number)
  const isYearFirst = parts[1].length === 4
  if (!isYearFirst && !dates) throw new BadCell('may have the day or the month first; give --dates dmy or --dates mdy')
  const [year, month, day] = isYearFirst ? [a, b, c] : dates === 'dmy' ? [c, b, a] : [c, a, b]
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day))
  if (date.getUTCMonth() !== month - 1) throw new BadCell('is no date in the calendar; correct it')
  const offset = (parts[9] === '-' ? -1 : 1) * secondsOf([parts[10], parts[11]])
  return date.getTime() / 1000 + secondsOf(parts.slice(5, 9)) - offset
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
  const stamp = STAMP.exec(text)
  if (stamp) return stampSeconds(stamp, dates)
  const duration = DURATION.exec(text)
  if (duration) return secondsOf(duration.slice(1))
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
  if (/\d.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|^[a-z]{3,9} \d\d?, \d{4}/i.test(text))
    throw new BadCell('spells out its month; save dates as 2024-03-11 08:30:00')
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
