import { access, constants, stat } from 'node:fs/promises'
import { InputError } from '../../../src-shared/base/errors'
import type { Reading } from '../../../src-shared/work/analysis/reading'
import { unreadable } from '../decode'
import { openLoggerFile } from '../tools/jmt'
import { openVectors } from '../tools/omnet'
import { chunksOf, lineEndsIn } from './lines'
import { HEAD_ROWS, MAX_ROWS, tooManyRows, type Table } from './table'
import { openLines, openText } from './text'
import { isWorkbook, readSheet } from './workbook'

const MAX_MEGABYTES = 4096

/** Counts the lines, which is far quicker than reading them, if the first chunk suggests that there are too many. */
function hasTooManyLines(path: string, start: Buffer, size: number): boolean {
  if ((lineEndsIn(start) * size) / start.length <= MAX_ROWS) return false
  let count = 0
  for (const chunk of chunksOf(path)) if ((count += lineEndsIn(chunk)) > MAX_ROWS + HEAD_ROWS) return true
  return false
}

/** Opens a table by what the file holds, whatever its name. Only a workbook is read whole. */
export async function openTable(path: string, { sheet, value, where, headerLine }: Reading): Promise<Table> {
  const status = await access(path, constants.R_OK)
    .then(() => stat(path))
    .catch(unreadable(path))
  if (!status.isFile()) throw new InputError(`${path} is not a plain file; save the table to a file and give that`)
  if (status.size > MAX_MEGABYTES * 2 ** 20)
    throw new InputError(`the file is over the limit of ${MAX_MEGABYTES} MB; split it`)
  const [start] = chunksOf(path)
  if (!start) throw new InputError('the file is empty; choose another')
  if (isWorkbook(start)) return openLines(await readSheet(path, sheet), headerLine)
  const vector = openVectors(path, value)
  if (vector) return vector
  if (!where && hasTooManyLines(path, start, status.size)) throw tooManyRows()
  return openLoggerFile(path) ?? openText(path, headerLine)
}
