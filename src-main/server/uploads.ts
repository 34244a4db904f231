import { createWriteStream } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { StagedFile } from '../../src-shared/api'

const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 3 })

/** Private copies of the files that the browser sends, kept until the server stops. */
export class Uploads {
  private readonly folders: string[] = []

  /** The copy keeps as much of the name as is safe on any system: readers go by its extension and quote it in errors. */
  async stage(name: string, content: AsyncIterable<Buffer>): Promise<StagedFile> {
    const folder = await mkdtemp(join(tmpdir(), 'tare-upload-'))
    this.folders.push(folder)
    const safeName = name.slice(-60).replace(/[^\p{L}\p{N} ._()-]|^\.+$/gu, '_')
    const path = join(folder, safeName || 'file')
    try {
      await pipeline(content, createWriteStream(path))
    } catch (error) {
      await remove(folder)
      throw error
    }
    return { path, name }
  }

  async close(): Promise<void> {
    await Promise.all(this.folders.map(remove))
  }
}
