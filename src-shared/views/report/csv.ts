import type { Chart } from '../charts/chart'

export type Sheet = Chart['table']

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
function field(value: string | number | null): string {
  if (typeof value !== 'string') return value === null || Number.isNaN(value) ? '' : String(value)
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

export const toCsv = ({ columns, rows }: Sheet): string =>
  [columns, ...rows].map((row) => `${row.map(field).join(',')}\r\n`).join('')
