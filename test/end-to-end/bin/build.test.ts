import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../../../bin/runtime.js'

// The bundler's CommonJS shim can break or empty a chunk, which a lazy import would hide until a user needs it.
test('every chunk of the main build parses', () => {
  const folder = join(root, 'out', 'main')
  const chunks = readdirSync(folder).filter((name) => name.endsWith('.js'))
  expect(chunks).toEqual(expect.arrayContaining(['cli.js', 'desktop.js', 'worker.js']))
  const script = `for (const file of process.argv.slice(1))
    new vm.SourceTextModule(fs.readFileSync(file, 'utf8'), { identifier: file })`
  const flags = ['--experimental-vm-modules', '--no-warnings', '--eval', script]
  expect(spawnSync(process.execPath, [...flags, ...chunks], { cwd: folder, encoding: 'utf8' }).stderr).toBe('')
  expect(chunks.filter((name) => statSync(join(folder, name)).size === 0)).toEqual([])
})

test("the build carries its packages' licences and notices", () => {
  const fileOf = (...path) => readFileSync(join(root, ...path), 'utf8').trim()
  for (const part of ['main', 'renderer']) {
    const notices = fileOf('out', part, 'THIRD-PARTY-NOTICES.txt')
    for (const file of ['echarts/NOTICE', 'echarts/LICENSE', 'zod/LICENSE']) {
      expect(notices.includes(fileOf('node_modules', file)), `${file} in ${part}`).toBe(true)
    }
  }
  expect(fileOf('out', 'main', 'THIRD-PARTY-NOTICES.txt')).toMatch(/Copyright \d+ David Bau/)
})
