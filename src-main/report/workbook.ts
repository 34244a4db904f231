import writeExcelFile from 'write-excel-file/node'
import { InputError } from '../../src-shared/base/errors'
import type { Sheet } from '../../src-shared/views/report/csv'

const MAX_ROWS = 2 ** 20 - 1
const MAX_CELL = 32_767

/** Strings are stored as strings, so none is ever a formula. */
export async function toWorkbook(sheets: Record<string, Sheet>): Promise<Uint8Array> {
  const pages = Object.entries(sheets).map(([name, { columns, rows }]) => {
    if (
      rows.length > MAX_ROWS ||
      rows.some((row) => row.some((cell) => typeof cell === 'string' && cell.length > MAX_CELL))
    ) {
      throw new InputError(
        `the ${name} sheet passes Excel's limit of ${MAX_ROWS} rows or ${MAX_CELL} characters a cell; export JSON`,
      )
    }
    const header = columns.map((value) => ({ value, fontWeight: 'bold' as const }))
    return { sheet: name, data: [header, ...rows], columns: columns.map(() => ({ width: 16 })), stickyRowsCount: 1 }
  })
  return new Uint8Array(await writeExcelFile(pages).toBuffer())
}
