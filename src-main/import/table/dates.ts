/** Dates, times of day and durations, as seconds. */
import type { TableOptions } from '../../../src-shared/work/analysis/reading'
import { BadCell } from './bad-cell'

type Order = TableOptions['dates']

const CLOCK = String.raw`(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*([ap]m)?`
/** As 25:30:00, or as pandas and Python write it: 1 days 01:30:00. */
const DURATION = new RegExp(String.raw`^(?:(-)|(\d+) days?,? )?${CLOCK}$`, 'i')
const STAMP = new RegExp(
  String.raw`^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})(?:(?:T|,?\s+)${CLOCK}\s*(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?)?$`,
  'i',
)

const MONTHS = 'january february march april may june july august september october november december'.split(' ')
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`
const MONTH = String.raw`(?<month>[a-z]{3,9})\.?`
const YEAR = String.raw`(?<year>\d{4}|\d\d)`
const TIME = String.raw`(?:,?\s+(?:at\s+)?(?<time>\d+:.*))?`
/** 11-Mar-24 and 11 March 2024; March 11, 2024; 2024-Mar-11; SAS's 11MAR2024:08:30:00; C's Mar 11 08:30:00 2024. */
const SPELT = [
  String.raw`${DAY}[-/. ]*${MONTH}[-/, ]*${YEAR}${TIME}`,
  String.raw`${MONTH}[-/ ]+${DAY}[-/, ]+${YEAR}${TIME}`,
  String.raw`(?<year>\d{4})[-/ ]${MONTH}[-/ ]${DAY}${TIME}`,
  String.raw`${DAY}${MONTH}${YEAR}:(?<time>.*)`,
  String.raw`${MONTH} +${DAY} (?<time>\d+:.*) (?<year>\d{4})`,
].map((pattern) => new RegExp(`^${pattern}$`, 'i'))

/** As POSIX has it, 69 is 1969 and 68 is 2068. */
const fullYear = (year: number): number => (year >= 100 ? year : year + (year < 69 ? 2000 : 1900))

/** The parts of a stamp. One that names its month in English is first rewritten as year-month-day. */
function stampParts(text: string): RegExpExecArray | null {
  if (!/[a-z]{3}/i.test(text.slice(0, 8))) return STAMP.exec(text)
  const date = text.replace(/\s/g, ' ').replace(WEEKDAY, '')
  const parts = SPELT.map((pattern) => pattern.exec(date)?.groups).find(Boolean)
  const month = parts ? MONTHS.findIndex((name) => name.startsWith(parts.month.toLowerCase())) : -1
  if (!parts || month < 0) return null
  return STAMP.exec(`${fullYear(Number(parts.year))}-${month + 1}-${parts.day} ${parts.time ?? '0:00'}`)
}

export const isStamp = (cell: string): boolean => stampParts(cell.trim()) !== null || DURATION.test(cell.trim())

/** What some cells prove of the order of day and month. 01/02/2024 proves nothing. */
export function dateOrderOf(cells: string[]): Order {
  const dates = cells.map((cell) => STAMP.exec(cell) ?? []).filter((parts) => parts[1]?.length <= 2)
  if (dates.some((parts) => parts[2] === '.' || Number(parts[1]) > 12)) return 'dmy'
  return dates.some((parts) => Number(parts[3]) > 12) ? 'mdy' : undefined
}

function clockSeconds([hours = '0', minutes = '0', seconds = '0', half]: (string | undefined)[]): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(',', '.'))
}

function stampSeconds(parts: RegExpExecArray, order: Order): number {
  const [a, b, c] = [parts[1], parts[3], parts[4]].map(Number)
  const isYearFirst = parts[1].length === 4
  if (!isYearFirst && !order) throw new BadCell('may have the day or the month first; give --dates dmy or --dates mdy')
  const [year, month, day] = isYearFirst ? [a, b, c] : order === 'dmy' ? [c, b, a] : [c, a, b]
  const date = new Date(Date.UTC(fullYear(year), month - 1, day))
  if (date.getUTCMonth() !== month - 1) throw new BadCell('is no date in the calendar; correct it')
  const offset = (parts[9] === '-' ? -1 : 1) * clockSeconds([parts[10], parts[11]])
  return date.getTime() / 1000 + clockSeconds(parts.slice(5, 9)) - offset
}

/** A duration's seconds, or a stamp's since 1970, in UTC unless it names a zone. Undefined if the text is neither. */
export function secondsIn(text: string, order: Order): number | undefined {
  const stamp = stampParts(text)
  if (stamp) return stampSeconds(stamp, order)
  const duration = DURATION.exec(text)
  if (duration) return (duration[1] ? -1 : 1) * (86400 * Number(duration[2] ?? 0) + clockSeconds(duration.slice(3)))
  if (/\d/.test(text) && MONTHS.some((name) => new RegExp(`\\b${name.slice(0, 3)}`, 'i').test(text)))
    throw new BadCell('lacks a day or a year, or names an unknown zone; save dates as 2024-03-11 08:30:00')
}
