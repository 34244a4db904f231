/**
 * Numbers as people read them: a true minus sign, commas from 10,000 up, and powers of ten as "5.2×10⁻⁸".
 * What is unknown (null or NaN) is a dash. What a program reads, or a user types back, takes `formatPlain`.
 */
type Figure = number | null | undefined

const UNKNOWN = '–'
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'
/** Figures that agree to the last few bits still get a standard error, which means nothing. */
const isRounding = (value: number, se: number): boolean => se < 1e-14 * Math.abs(value)
const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1])

const timesTenTo = (exponent: number): string =>
  `×10${String(exponent).replace(/./g, (sign) => SUPERSCRIPTS[Number(sign)] ?? '⁻')}`

/** Sets a number as JavaScript writes it, such as "-1.5e-7" or "12345.6". */
function typeset(plain: string): string {
  const [digits, exponent] = plain.split('e')
  const grouped = digits.replace(/(?<=^-?)\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
  const signed = /^-[0.]+$/.test(digits) ? digits.slice(1) : grouped.replace('-', '−')
  return exponent ? signed + timesTenTo(Number(exponent)) : signed
}

/** In ASCII, to `digits` significant digits, without trailing zeros. Whole numbers below 1e9 keep every digit. */
export function formatPlain(value: number, digits = 4): string {
  const size = Math.abs(value)
  if (size >= 1e9 || (size < 1e-4 && size > 0))
    return Number(value.toPrecision(digits)).toExponential().replace('+', '')
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)))
}

/** The digits of `formatPlain`, set for reading. */
export function formatNumber(value: Figure, digits = 4): string {
  if (value == null || Number.isNaN(value)) return UNKNOWN
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '−∞'
  return typeset(formatPlain(value, digits))
}

export const formatCount = (count: number): string => count.toLocaleString('en-US')

/** `value` rounded at the second significant digit of `se`, and the power of ten that both are best written with. */
function roundedBy(value: number, se: number): { digits: string; exponent: number } {
  const last = exponentOf(Number(se.toPrecision(2))) - 1
  const rounded = Math.round(value / 10 ** last) * 10 ** last
  const lead = Math.max(exponentOf(Math.abs(rounded) || se), last + 1)
  const exponent = (last >= -7 || lead >= -3) && (lead < 9 || last < 0) ? 0 : lead
  return { digits: typeset((rounded / 10 ** exponent).toFixed(Math.max(0, exponent - last))), exponent }
}

/** `value` rounded at the second significant digit of its standard error. */
export function formatToPrecision(value: Figure, se: Figure): string {
  if (value == null || !Number.isFinite(value) || !se || !Number.isFinite(se)) return formatNumber(value, 6)
  if (isRounding(value, se)) return formatNumber(value, 13)
  const { digits, exponent } = roundedBy(value, se)
  if (exponent === 0) return digits
  return /[1-9]/.test(digits) ? digits + timesTenTo(exponent) : '0'
}

/** As "8.113 ± 0.025", or "(5.22 ± 0.11)×10⁻⁸". */
export function formatWithError(value: Figure, se: Figure): string {
  const text = formatToPrecision(value, se)
  if (value == null || text === UNKNOWN || se == null || Number.isNaN(se)) return text
  if (!se || isRounding(value, se)) return `${text} ± 0`
  if (!Number.isFinite(value + se)) return `${text} ± ${formatNumber(se, 2)}`
  const { digits, exponent } = roundedBy(value, se)
  const error = Number(se.toPrecision(2))
  const pair = `${digits} ± ${typeset((error / 10 ** exponent).toFixed(Math.max(0, exponent - exponentOf(error) + 1)))}`
  return exponent === 0 ? pair : `(${pair})${timesTenTo(exponent)}`
}

/** As "8.064 to 8.162", to the precision that the width allows. */
export function formatInterval(low: Figure, high: Figure): string {
  if (low == null || high == null || Number.isNaN(high - low)) return UNKNOWN
  return [low, high].map((end) => formatToPrecision(end, (high - low) / 4)).join(' to ')
}

/** A measured share, as "93.6%". */
export const formatPercent = (share: Figure, decimals = 1): string =>
  share == null || Number.isNaN(share) ? UNKNOWN : `${typeset((100 * share).toFixed(decimals))}%`

/** A confidence level, unrounded: "95%", "99.95%". */
export const formatLevel = (confidence: number): string => `${Number((100 * confidence).toPrecision(12))}%`

const DAY = 86400
const YEAR = 365.25 * DAY
/** Each unit with its length, and the duration from which the next takes over, in seconds. */
const TIME_UNITS: [name: string, length: number, until: number][] = [
  ['s', 1, 90],
  ['min', 60, 5400],
  ['h', 3600, 3 * DAY],
  ['days', DAY, 90 * DAY],
  ['months', YEAR / 12, 2 * YEAR],
  ['years', YEAR, Infinity],
]

/** To two digits, as "1.5 s", "40 min" or "3.2 years". */
export function formatDuration(seconds: number): string {
  const unit = TIME_UNITS.find(([, , until]) => seconds < until)
  return unit ? `${formatNumber(Number((seconds / unit[1]).toPrecision(2)))} ${unit[0]}` : formatNumber(seconds)
}

export const formatList = (items: string[]): string => new Intl.ListFormat('en-GB').format(items)

export const formatValue = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value))

/** A scenario's swept values, as "model.arrival.rate = 0.5". */
export const formatParameters = (parameters: Record<string, unknown>): string =>
  Object.entries(parameters)
    .map(([path, value]) => `${path} = ${formatValue(value)}`)
    .join(', ')

/** As "U+65E5", for a sign that a font cannot draw. */
export const codePointName = (sign: string): string =>
  `U+${sign.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)
