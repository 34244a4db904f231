import { decodeText, readBytes } from '../decode'
import { isWorkbook, readSheet } from '../table/workbook'
import type { TextFile } from './matrix'

/** A file as text. A sheet becomes what copying it would give, with each row on its own line number. */
export async function openMatrixFile(path: string, name: string, sheet: string | undefined): Promise<TextFile> {
  const bytes = await readBytes(path)
  if (!isWorkbook(bytes)) return { name, text: decodeText(bytes) }
  const lines: string[] = []
  for (const { cells, line } of await readSheet(path, sheet))
    lines[line - 1] = cells.map((cell) => cell.replace(/[\s;"]+/g, ' ')).join('\t')
  return { name, text: lines.join('\n') }
}
