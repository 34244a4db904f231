import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { manifest, root, step, suitableNode, withNodeOnPath } from './runtime.js'

const COMMON = [
  'package.json',
  'electron.vite.config.ts',
  'bin/kernels-plugin.js',
  'bin/notices-plugin.js',
  'src-shared',
  'examples',
]
const SOURCES = {
  main: [...COMMON, 'src-main', 'migrations'],
  preload: ['src-main/desktop'],
  renderer: [...COMMON, 'src-renderer'],
}

export function installIfAbsent() {
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies })
  if (names.every((name) => existsSync(join(root, 'node_modules', name)))) return
  console.error('Installing dependencies, once.')
  // Through a shell, as npm is a batch file on Windows. It inherits an outer npm's -s and --global, so both are undone.
  const flags = '--no-global --loglevel=error --include=dev --include=optional --ignore-scripts --no-audit --no-fund'
  const command = `npm ci ${flags}`
  if (!step(command, [], { shell: true })) throw new Error('"npm ci" failed; see above')
}

function fingerprint(part) {
  const hash = createHash('sha1')
  const add = (path) => {
    const status = statSync(join(root, path))
    if (status.isDirectory()) for (const name of readdirSync(join(root, path)).sort()) add(join(path, name))
    else hash.update(path).update(readFileSync(join(root, path)))
  }
  SOURCES[part].forEach(add)
  return hash.digest('hex')
}

const stampOf = (part) => join(root, 'out', part, '.sources')
const isStale = (part) => !existsSync(stampOf(part)) || readFileSync(stampOf(part), 'utf8') !== fingerprint(part)

function isAbandoned(lock) {
  try {
    process.kill(Number(readFileSync(lock, 'utf8')), 0)
    return false
  } catch (error) {
    return error.code === 'ESRCH'
  }
}

/** Two commands started together must not build into one folder at once. */
async function alone(action) {
  const lock = join(root, 'out', '.building')
  mkdirSync(join(root, 'out'), { recursive: true })
  for (; ; await setTimeout(200)) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' })
      break
    } catch (error) {
      if (error.code !== 'EEXIST') throw error
      if (isAbandoned(lock)) rmSync(lock, { force: true })
    }
  }
  try {
    action()
  } finally {
    rmSync(lock, { force: true })
  }
}

export async function buildIfStale(parts = Object.keys(SOURCES)) {
  if (!parts.some(isStale)) return
  await alone(() => {
    const stale = parts.filter(isStale)
    if (stale.length === 0) return
    const fingerprints = stale.map(fingerprint)
    const builder = join(root, 'node_modules', 'electron-vite', 'bin', 'electron-vite.js')
    const env = withNodeOnPath({ TARE_BUILD_PARTS: stale.join(), NODE_ENV: 'production' })
    const built = step(suitableNode(), [builder, 'build', '--logLevel', 'error', '--ignoreConfigWarning'], { env })
    if (!built) throw new Error('the build failed; see above')
    stale.forEach((part, index) => writeFileSync(stampOf(part), fingerprints[index]))
  })
}
