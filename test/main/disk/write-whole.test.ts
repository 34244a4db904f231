import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeWhole } from '../../../src-main/disk/write-whole'
import { scratch } from '../../support/cli'

test.skipIf(process.platform === 'win32')('a file that is replaced keeps its mode, and a link to it stays one', () => {
  const { folder, write } = scratch()
  const [file, link] = [write('report.md', 'old'), join(folder, 'latest.md')]
  chmodSync(file, 0o660)
  symlinkSync(file, link)
  writeWhole(link, 'new')
  expect([readFileSync(file, 'utf8'), statSync(file).mode & 0o777]).toEqual(['new', 0o660])
  expect([lstatSync(link).isSymbolicLink(), readdirSync(folder)]).toEqual([true, ['latest.md', 'report.md']])
})

test('a path that cannot be a file is bad input', () => {
  const { folder, write } = scratch()
  for (const path of [folder, join(folder, 'absent', 'a.md'), join(write('file', ''), 'a.md')]) {
    expect(() => writeWhole(path, 'text', '--out')).toThrow(/^--out: cannot write .* name a file in a folder/)
  }
})
