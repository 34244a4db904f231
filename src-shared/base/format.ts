/** Numbers as people read them. What is unknown (null or NaN) is a dash. */
type Figure = number | null | undefined

const UNKNOWN = '–'
/** Figures that agree to the last few bits still get a standard error, which means nothing. */
const isRounding = (value: number, se: number): boolean => se < 1e-14 * Math.abs(value)
const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1])

/** To `digits` significant digits, without trailing zeros. Whole numbers below 1e9 keep every digit. */
export function formatNumber(value: Figure, digits = 4): string {
  if (value == null || Number.isNaN(value)) return UNKNOWN
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞'
  const size = Math.abs(value)
  if (size >= 1e9 || (size < 1e-4 && size > 0))
    return Number(value.toPrecision(digits)).toExponential().replace('+', '')
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)))
}

export const formatCount = (count: number): string => count.toLocaleString('en-US')

/** `value` rounded at the second significant digit of its standard error. */
export function formatToPrecision(value: Figure, se: Figure): string {
  if (value == null || !Number.isFinite(value) || !se || !Number.isFinite(se)) return formatNumber(value, 6)
  if (isRounding(value, se)) return formatNumber(value, 13)
  const lead = exponentOf(Math.max(Math.abs(value), se))
  const last = exponentOf(Number(se.toPrecision(2))) - 1
  const rounded = Math.round(value / 10 ** last) * 10 ** last
  if (last >= -7 && (lead < 9 || last < 0)) return rounded.toFixed(Math.max(0, -last))
  return rounded === 0 ? '0' : rounded.toExponential(Math.max(0, exponentOf(rounded) - last)).replace('+', '')
}

/** As "8.113 ± 0.025". */
export function formatWithError(value: Figure, se: Figure): string {
  const text = formatToPrecision(value, se)
  if (text === UNKNOWN || se == null || Number.isNaN(se)) return text
  return `${text} ± ${isRounding(value!, se) ? 0 : formatToPrecision(se, se)}`
}

/** As "8.064 to 8.162", to the precision that the width allows. */
export function formatInterval(low: Figure, high: Figure): string {
  if (low == null || high == null || Number.isNaN(high - low)) return UNKNOWN
  return [low, high].map((end) => formatToPrecision(end, (high - low) / 4)).join(' to ')
}

/** A measured share, as "93.6%". */
export const formatPercent = (share: Figure, decimals = 1): string =>
  share == null || Number.isNaN(share) ? UNKNOWN : `${(100 * share).toFixed(decimals)}%`

/** A confidence level, unrounded: "95%", "99.95%". */
export const formatLevel = (confidence: number): string => `${Number((100 * confidence).toPrecision(12))}%`

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${formatNumber(seconds, 2)} s`
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`
  const hours = seconds / 3600
  return hours < 72 ? `${formatNumber(hours, 2)} h` : `${formatNumber(hours / 24, 2)} days`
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
