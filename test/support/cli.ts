import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const CLI = fileURLToPath(new URL('../../out/main/cli.js', import.meta.url))

/** A folder and a database for one test, and the built command line working in them. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'tare-'))
  const db = join(folder, 'tare.sqlite')
  const children = []
  onTestFinished(() => {
    for (const child of children) child.kill('SIGKILL')
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  })

  function start(...args) {
    const child = spawn(process.execPath, [CLI, ...args.map(String)], {
      cwd: folder,
      env: { ...process.env, TARE_DB: db },
    })
    children.push(child)
    const output = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text))
    return { child, ended: new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output }))) }
  }

  const tare = (...args) => start(...args).ended

  async function json(command, ...args) {
    const { code, stdout, stderr } = await tare(command, '--json', ...args)
    if (code !== 0) throw new Error(`exit ${code}: ${stderr}`)
    return JSON.parse(stdout)
  }

  function write(name, content) {
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content))
    return join(folder, name)
  }

  return { folder, db, start, tare, json, write }
}
