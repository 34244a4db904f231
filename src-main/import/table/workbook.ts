import { statSync } from 'node:fs'
import type { CellValue } from 'exceljs'
import { InputError, messageOf } from '../../../src-shared/base/errors'
import { suggest } from '../../../src-shared/base/suggest'
import { fold, type Row } from './table'

const MAX_MEGABYTES = 20

/** Whether a file's first bytes are those of a zip archive, as every xlsx file is one. */
export const isWorkbook = (start: Buffer): boolean => start.toString('latin1', 0, 4) === 'PK\x03\x04'

function textOf(value: CellValue): string {
  if (value instanceof Date) return value.toISOString()
  if (typeof value !== 'object' || value === null) return String(value ?? '')
  if ('richText' in value) return value.richText.map(({ text }) => text).join('')
  if ('error' in value) return value.error
  return 'text' in value ? value.text : textOf(value.result)
}

/** The rows of a sheet, without blank rows and columns. */
export async function readSheet(path: string, name: string | undefined): Promise<Row[]> {
  if (statSync(path).size > MAX_MEGABYTES * 2 ** 20)
    throw new InputError(`the workbook is over the limit of ${MAX_MEGABYTES} MB; save it as CSV`)
  const { default: ExcelJS } = await import('exceljs')
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(path).catch((error) => {
    throw new InputError(`the file is no xlsx workbook; save it as xlsx or CSV (${messageOf(error)})`)
  })
  const sheets = workbook.worksheets.filter(({ actualRowCount }) => actualRowCount > 0)
  const names = sheets.map((sheet) => sheet.name)
  if (sheets.length === 0)
    throw new InputError('the file holds no xlsx sheet with data; unpack it, or save it as xlsx or CSV')
  if (!name && sheets.length > 1)
    throw new InputError(`the workbook has several sheets; give --sheet with one of ${names.join(', ')}`, 'sheet')
  const sheet = name ? sheets.find((sheet) => fold(sheet.name) === fold(name)) : sheets[0]
  if (!sheet) throw new InputError(`there is no sheet "${name}"; ${suggest(name!, names)}`, 'sheet')
  const width = sheet.columnCount
  const rows: Row[] = []
  sheet.eachRow((row, line) => {
    const cells = Array.from({ length: width }, (_, place) => {
      const cell = row.getCell(place + 1)
      // The `value` of a formula drops a result of 0.
      return cell.master === cell ? textOf(cell.formula ? cell.result : cell.value) : ''
    })
    if (cells.some((cell) => cell.trim())) rows.push({ cells, line })
  })
  const used = Array.from({ length: width }, (_, place) => rows.some(({ cells }) => cells[place] !== ''))
  for (const row of rows) row.cells = row.cells.filter((_, place) => used[place])
  return rows
}
