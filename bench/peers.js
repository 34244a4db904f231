import { spawnSync } from 'node:child_process'
import { join } from 'node:path'

const works = (command, ...args) => spawnSync(command, args).status === 0

/**
 * The command that runs a file of peers/, or null if there is no C compiler, or no Python that can import `needs`.
 * A peer in C is compiled for its `size`, as one written for a single model would be.
 */
export function peerCommand({ file, needs = 'sys', size = 1 }, folder) {
  const source = join(import.meta.dirname, 'peers', file)
  if (file.endsWith('.py')) {
    const python = ['python3', '/usr/bin/python3', 'python'].find((name) => works(name, '-c', `import ${needs}`))
    return python ? [python, source] : null
  }
  const binary = join(folder, `${file}.exe`)
  const flags = ['-O3', '-march=native', `-DSIZE=${size}`]
  const { status, error, stderr } = spawnSync('cc', [...flags, source, '-o', binary, '-lm'])
  if (error) return null
  if (status !== 0) throw new Error(`${file} does not compile: ${stderr}`)
  return [binary]
}

/** A peer whose last two arguments are a budget and a number of runs. Its work is their product. */
export function budgetPeer({ args = [], budget, runs, ...peer }, scale) {
  const scaled = Math.ceil(runs * scale)
  return { name: 'C', ...peer, args: [...args, budget, scaled], work: budget * scaled }
}
