import { readFile, stat } from 'node:fs/promises'
import { InputError, messageOf } from '../../src-shared/errors'

const MAX_TEXT_BYTES = 256 * 2 ** 20

/** UTF-16 by its byte-order mark or by the zero bytes of its first character; undefined for anything else. */
export function wideEncodingOf([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
}

/** A whole text file: UTF-8 or UTF-16, and Windows-1252 if it is neither. */
export async function readText(path: string): Promise<string> {
  const unreadable = (error: unknown): never => {
    throw new InputError(`cannot read ${path}; check its name (${messageOf(error).split(',')[0]})`)
  }
  if ((await stat(path).catch(unreadable)).size > MAX_TEXT_BYTES) {
    throw new InputError(`${path} is over the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB; use a smaller file`)
  }
  const bytes = await readFile(path).catch(unreadable)
  try {
    return new TextDecoder(wideEncodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}
