import { createWriteStream, rmSync } from 'node:fs'
import { mkdtemp } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { StagedFile } from '../../src-shared/api/contract'
import { diskFull, isDiskFull } from '../disk/faults'

const remove = (folder: string): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 })

/** Private copies of what a page sends in place of a path, kept until the program stops. */
export class Uploads {
  private readonly folders: string[] = []

  /** The copy keeps as much of the name as is safe on any system: readers go by its extension and quote it in errors. */
  async stage(name: string, content: AsyncIterable<Uint8Array> | Uint8Array[]): Promise<StagedFile> {
    const folder = await mkdtemp(join(tmpdir(), 'tare-upload-'))
    this.folders.push(folder)
    const safeName = name.slice(-60).replace(/[^\p{L}\p{N} ._()-]|^\.+$/gu, '_')
    const path = join(folder, safeName || 'file')
    try {
      await pipeline(content, createWriteStream(path))
    } catch (error) {
      remove(folder)
      throw isDiskFull(error) ? diskFull(`a copy of ${name} in ${tmpdir()}`) : error
    }
    return { path, name }
  }

  close(): void {
    this.folders.forEach(remove)
  }
}
