import { createHash } from 'node:crypto'
import { open, stat } from 'node:fs/promises'

async function sha256Of(paths: string[], signal: AbortSignal): Promise<string[]> {
  const digests: string[] = []
  // One buffer serves every read, since fresh memory costs as much as hashing it.
  const buffer = Buffer.allocUnsafe(2 ** 18)
  for (const path of paths) {
    // Reading a pipe could wait for ever.
    if (!(await stat(path)).isFile()) throw new Error(`${path} is not a plain file`)
    const hash = createHash('sha256')
    const file = await open(path)
    try {
      for (let size; !signal.aborted && (size = (await file.read(buffer)).bytesRead) > 0;) {
        hash.update(buffer.subarray(0, size))
      }
    } finally {
      await file.close()
    }
    digests.push(hash.digest('hex'))
  }
  return digests
}

/** Hashes the files while a worker reads them. The reader's refusal comes first, since it is the clearer. */
export async function withHashes<T>(paths: string[], reading: Promise<T>): Promise<[T, sha256: string[]]> {
  const refused = new AbortController()
  const hashing = sha256Of(paths, refused.signal)
  await Promise.allSettled([reading.catch(() => refused.abort()), hashing])
  return [await reading, await hashing]
}
