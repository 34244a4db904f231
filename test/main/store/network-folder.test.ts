import { statfsSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { openDatabase } from '../../../src-main/store/database'
import { scratch } from '../../support/cli'

vi.mock('node:fs', async (original) => ({ ...(await original()), statfsSync: vi.fn() }))

test.runIf(process.platform === 'linux')('a database has a write-ahead log only while it is on a local disk', () => {
  const { db } = scratch()
  function journalOn(type) {
    vi.mocked(statfsSync).mockReturnValue({ type })
    const { database } = openDatabase(db)
    const mode = database.pragma('journal_mode', { simple: true })
    database.close()
    return mode
  }
  const [ext4, nfs, lustre, signedCifs] = [0xef53n, 0x6969n, 0x0bd00bd0n, BigInt.asIntN(32, 0xff534d42n)]
  expect([ext4, nfs, lustre, signedCifs, ext4].map(journalOn)).toEqual(['wal', 'delete', 'delete', 'delete', 'wal'])
})
