import { open, readFile, stat } from 'node:fs/promises'
import { InputError, messageOf } from '../../src-shared/base/errors'

const MAX_TEXT_BYTES = 256 * 2 ** 20

/** UTF-16 by its byte-order mark or by the zero bytes of its first character; undefined for anything else. */
export function wideEncodingOf([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be'
}

/** For a `catch`: why a file cannot be read, as the user's to mend. */
export const unreadable =
  (path: string) =>
  (error: unknown): never => {
    throw new InputError(`cannot read ${path}; check its name (${messageOf(error).split(',')[0]})`)
  }

export async function readBytes(path: string): Promise<Buffer> {
  if ((await stat(path).catch(unreadable(path))).size > MAX_TEXT_BYTES) {
    throw new InputError(`${path} is over the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB; use a smaller file`)
  }
  return readFile(path).catch(unreadable(path))
}

export async function readOpening(path: string, length: number): Promise<Buffer> {
  const file = await open(path).catch(unreadable(path))
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, 0).finally(() => file.close())
  return buffer.subarray(0, bytesRead)
}

/** UTF-8 or UTF-16, and Windows-1252 if it is neither. */
export function decodeText(bytes: Buffer): string {
  try {
    return new TextDecoder(wideEncodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

export const readText = async (path: string): Promise<string> => decodeText(await readBytes(path))
