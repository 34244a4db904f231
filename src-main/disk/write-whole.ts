import { randomUUID } from 'node:crypto'
import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { InputError } from '../../src-shared/base/errors'
import { codeOf, diskFull, isDiskFull, isUnwritable } from './faults'

/** Has `write` fill a draft beside `path`, then renames it, so that `path` is never a fragment. */
export function replaceWhole(path: string, write: (draft: string) => void): void {
  const draft = join(dirname(path), `.tare-${randomUUID()}.part`)
  try {
    write(draft)
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}

/**
 * Writes a file whole, or leaves what was there and says why.
 * @param field the option that named the file
 */
export function writeWhole(path: string, content: string | Uint8Array, field?: string): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false })
    // A device or a pipe cannot be replaced.
    if (old && !old.isFile()) return writeFileSync(path, content)
    if (old) accessSync(path, constants.W_OK)
    replaceWhole(old ? realpathSync(path) : path, (draft) => {
      // A network's disk may say that it is full only when flushed.
      writeFileSync(draft, content, { flush: true, mode: old?.mode })
      if (old) chmodSync(draft, old.mode)
    })
  } catch (error) {
    if (isDiskFull(error)) throw diskFull(path)
    if (!isUnwritable(error) && !/^(ENOENT|EISDIR|EBUSY|ELOOP|ENAMETOOLONG)$/.test(codeOf(error))) throw error
    throw new InputError(
      `cannot write ${path} (${codeOf(error)}); name a file in a folder that you can write to`,
      field,
    )
  }
}
