import ExcelJS from 'exceljs'
import { InputError } from '../../src-shared/base/errors'
import type { Sheet } from '../../src-shared/views/report/csv'

const MAX_ROWS = 2 ** 20 - 1
const MAX_CELL = 32_767

/** Strings are stored as strings, so none is ever a formula. */
export async function toWorkbook(sheets: Record<string, Sheet>): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook()
  for (const [name, { columns, rows }] of Object.entries(sheets)) {
    if (
      rows.length > MAX_ROWS ||
      rows.some((row) => row.some((cell) => typeof cell === 'string' && cell.length > MAX_CELL))
    ) {
      throw new InputError(
        `the ${name} sheet passes Excel's limit of ${MAX_ROWS} rows or ${MAX_CELL} characters a cell; export JSON`,
      )
    }
    const sheet = workbook.addWorksheet(name, { views: [{ state: 'frozen', ySplit: 1 }] })
    sheet.columns = columns.map((header) => ({ header, width: 16 }))
    sheet.getRow(1).font = { bold: true }
    sheet.addRows(rows)
  }
  return new Uint8Array(await workbook.xlsx.writeBuffer())
}
