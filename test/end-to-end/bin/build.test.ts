import { spawnSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'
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
