/**
 * A file as JMT's loggers write it (its classes LogTunnel and CSVLogger): seven columns, blank where a field is not
 * logged, and nothing quoted. JMT lets the delimiter be a character that also occurs in cells, so the width is strict.
 */
import { InputError } from '../../../src-shared/base/errors'
import { linesOf } from '../table/lines'
import type { Line } from '../table/row'
import { tableOfLines, type Table } from '../table/table'

const COLUMNS = [
  'LOGGERNAME',
  'TIMESTAMP',
  'JOB_ID',
  'CLASS_ID',
  'INTERARRIVAL_SAMECLASS',
  'INTERARRIVAL_ANYCLASS',
  'SIMUL_START_TIME',
]

/** Undefined unless the file is untouched. One that has been saved again is read as any other table. */
export function openLoggerFile(path: string): Table | undefined {
  const [header = '', first = ''] = linesOf(path)
  const delimiter = header[COLUMNS[0].length]
  if (header !== COLUMNS.join(delimiter) || first.includes('"')) return undefined
  function* rows(): Generator<Line> {
    let line = 0
    for (const text of linesOf(path)) {
      if (++line === 1) continue
      const cells = text.split(delimiter)
      if (cells.every((cell) => cell.trim() === '')) continue
      if (cells.length !== COLUMNS.length)
        throw new InputError(
          `line ${line} has ${cells.length} cells where JMT writes ${COLUMNS.length}; if a name or a number holds the delimiter, choose the semicolon in JMT, and otherwise mend or remove the line`,
        )
      yield { cells, line }
    }
  }
  return tableOfLines(COLUMNS, rows)
}
