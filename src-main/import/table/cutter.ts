/** The quick way through a text file: a kernel cuts its lines, and only those that are no plain row become strings. */
import { sharedKernel } from '../../../src-shared/base/kernel'
import type { Body } from './body'
import code from './cut.as'
import { recordReader } from './delimited'
import { decodeBytes, pagesOf } from './lines'
import { Row } from './row'

const MOST_BYTES = 1 << 21
const MOST_LINES = 1024
const LINE_ENTRIES = 5

interface Functions {
  cut(from: number, length: number, delimiter: number, mark: number): number
}

const kernel = sharedKernel(code, ({ run, bytes, integers, doubles }) => {
  const text = bytes('TEXT', MOST_BYTES + 1)
  return {
    cut: (run as Functions).cut,
    lines: integers('LINES', (MOST_LINES + 1) * LINE_ENTRIES),
    page: {
      bytes: Buffer.from(text.buffer, text.byteOffset, text.length),
      bounds: integers('BOUNDS', 2 * MOST_BYTES),
      values: doubles('VALUES', MOST_BYTES),
    },
  }
})

export const rowOfText = (): Row => new Row(kernel().page)

/** Gives `body` every line of a file, until it wants no more. Its row must come from `rowOfText`. */
export function cutFile(path: string, delimiter: string, mark: string, body: Body): void {
  const { cut, lines, page } = kernel()
  const { row, visit, width, leastNumbers } = body
  const records = recordReader(delimiter)
  let line = 0
  for (const parts of pagesOf(path)) {
    const length = parts.reduce((at, part) => at + part.copy(page.bytes, at), 0)
    page.bytes[length] = 0
    for (let from = 0; from < length;) {
      const end = LINE_ENTRIES * cut(from, length, delimiter.charCodeAt(0), mark.charCodeAt(0))
      for (let at = 0; at < end; at += LINE_ENTRIES) {
        line++
        const fits = lines[at + 2] >= width && lines[at + 3] <= width && lines[at + 4] >= leastNumbers
        if (fits && body.expectsRow && !records.isOpen) visit(row.point(lines[at + 1], line))
        else {
          body.keepLastRow()
          const text = decodeBytes(page.bytes.subarray(lines[at], lines[at + LINE_ENTRIES]))
          const record = records.add(text.replace(/[\r\n]+$/, ''), line)
          if (record) body.take(record)
          if (body.isOver) return
        }
      }
      body.keepLastRow()
      from = lines[end]
    }
  }
  records.end()
}
