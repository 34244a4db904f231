// The files in this folder run unbuilt, on Node 20 or later.
import { spawn, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { constants } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** The folder of an installed package, or null. */
export function packageFolder(name) {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`))
  } catch {
    return null
  }
}

/** This Node if it is new enough, and otherwise the bundled one: the SQLite module crashes on Node 20. */
export function suitableNode() {
  if (parseInt(process.versions.node) >= 24) return process.execPath
  const platform = `${process.platform === 'win32' ? 'win' : process.platform}-${process.arch}`
  const folder = packageFolder(`node-${platform}`) ?? packageFolder(`node-bin-${platform}`)
  if (!folder) throw new Error(`Node ${process.versions.node} is too old, and no bundled one is here; install Node 24`)
  return join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node')
}

export const withNodeOnPath = (variables = {}) => ({
  ...process.env,
  PATH: dirname(suitableNode()) + delimiter + process.env.PATH,
  ...variables,
})

/** Runs a step of the set-up and says whether it worked. Its output stays off stdout, which may be read as JSON. */
export const step = (command, args, options) =>
  spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options }).status === 0

/** One Ctrl-C comes from the terminal, and again from npm and from each launcher above this one. */
const ECHO_MS = 1000

/** Runs a program in this one's place, passing signals on. Resolves to its exit code. */
export function relay(command, args, options) {
  const child = spawn(command, args, { stdio: 'inherit', ...options })
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP']
  let forwarded = -Infinity
  const forward = (signal) => {
    if (performance.now() - forwarded < ECHO_MS) return
    forwarded = performance.now()
    child.kill(signal)
  }
  // On Windows the console tells the child itself, and `kill` would give it no time to stop.
  const listener = process.platform === 'win32' ? () => {} : forward
  for (const signal of signals) process.on(signal, listener)
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal]))
  }).finally(() => signals.forEach((signal) => process.off(signal, listener)))
}

/** `tare` alone, or with only the window's own options. */
export const asksForWindow = (args) =>
  args.every(
    (argument, at) => /^--(browser$|no-sandbox$|fetch-electron$|db$|db=)/.test(argument) || args[at - 1] === '--db',
  )

export function fail(error) {
  console.error(`tare: ${error.message}`)
  process.exit(1)
}
