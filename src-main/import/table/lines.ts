import { isUtf8 } from 'node:buffer'
import { closeSync, openSync, readSync } from 'node:fs'
import { InputError } from '../../../src-shared/base/errors'
import { wideEncodingOf } from '../decode'

const CHUNK_BYTES = 1 << 16
const MAX_LINE = 1 << 20

export function* chunksOf(path: string): Generator<Buffer> {
  const file = openSync(path, 'r')
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES)
    for (let size; (size = readSync(file, buffer)) > 0;) yield buffer.subarray(0, size)
  } finally {
    closeSync(file)
  }
}

/** UTF-8, or Windows-1252 for a line that is not. `bytes` holds one byte to a character. */
function decodeLine(bytes: string): string {
  const buffer = Buffer.from(bytes, 'latin1')
  return new TextDecoder(isUtf8(buffer) ? 'utf-8' : 'windows-1252').decode(buffer)
}

/** The lines of a text file in any usual encoding and with any line ending, a chunk in memory at a time. */
export function* linesOf(path: string): Generator<string> {
  let wide: TextDecoder | null | undefined
  let rest = ''
  const decoded = (line: string): string => (wide || !/[\x80-\xff]/.test(line) ? line : decodeLine(line))
  for (const chunk of chunksOf(path)) {
    if (wide === undefined) wide = wideEncodingOf(chunk) ? new TextDecoder(wideEncodingOf(chunk)) : null
    const text = rest + (wide ? wide.decode(chunk, { stream: true }) : chunk.toString('latin1'))
    if (text.includes('\0')) throw new InputError('the file is not text; unpack it, or save it as CSV or xlsx')
    // A final CR may be half of a CRLF, so it waits for the next chunk.
    const lines = text.split(text.includes('\r') ? /\r*\n|\r(?!\r*$)/ : '\n')
    rest = lines.pop()!
    if (rest.length > MAX_LINE)
      throw new InputError(`a line is over the limit of ${MAX_LINE} characters; put each row on its own line`)
    if (wide || !/[\x80-\xff]/.test(text)) yield* lines
    else yield* lines.map(decoded)
  }
  if (rest) yield decoded(rest.replace(/\r+$/, ''))
}
