import { utils, write } from '@e965/xlsx'
import { InputError } from '../../src-shared/base/errors'
import type { Sheet } from '../../src-shared/views/report/csv'

const MAX_ROWS = 2 ** 20 - 1
const MAX_CELL = 32_767

/** Strings are stored as strings, so none is ever a formula. */
export function toWorkbook(sheets: Record<string, Sheet>): Uint8Array {
  const workbook = utils.book_new()
  for (const [name, { columns, rows }] of Object.entries(sheets)) {
    if (
      rows.length > MAX_ROWS ||
      rows.some((row) => row.some((cell) => typeof cell === 'string' && cell.length > MAX_CELL))
    ) {
      throw new InputError(
        `the ${name} sheet passes Excel's limit of ${MAX_ROWS} rows or ${MAX_CELL} characters a cell; export JSON`,
      )
    }
    const sheet = utils.aoa_to_sheet([columns, ...rows], { dense: true })
    utils.book_append_sheet(workbook, { ...sheet, '!cols': columns.map(() => ({ wch: 16 })) }, name)
  }
  return new Uint8Array(write(workbook, { type: 'array', bookType: 'xlsx', bookSST: true, compression: true }))
}
