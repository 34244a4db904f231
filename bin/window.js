import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageFolder, relay, root } from './runtime.js'

const DOWNLOAD_SECONDS = 180
/** A window that fails sooner than this never started. */
const START_SECONDS = 15

/** Electron's executable, or null. Importing the package would find it too, but starts a download. */
export function installedElectron() {
  const folder = packageFolder('electron')
  if (!folder || !existsSync(join(folder, 'path.txt'))) return null
  const executable = readFileSync(join(folder, 'path.txt'), 'utf8')
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), executable)
  return existsSync(path) ? path : null
}

export const hasDisplay = () => process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

/** Why the window cannot open, or null. It fetches Electron if nothing else is in the way. */
function obstacle(args) {
  if (!hasDisplay()) return 'There is no display for a window'
  if (process.getuid?.() === 0 && !args.includes('--no-sandbox')) return 'Electron needs --no-sandbox to run as root'
  if (installedElectron()) return null
  const folder = packageFolder('electron')
  if (!folder) return 'Electron is not installed'
  console.error('Fetching Electron, once. Use --browser to do without it.')
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_SECONDS * 1000 })
  return installedElectron() ? null : 'Electron could not be downloaded'
}

async function launch(args) {
  // An editor's terminal may set this, which turns Electron into plain Node.
  const env = { ...process.env }
  delete env.ELECTRON_RUN_AS_NODE
  const started = performance.now()
  const code = await relay(installedElectron(), [root, ...args], { env }).catch((error) => error.code)
  const stoppedByUser = code === 130 || code === 143
  if (code !== 0 && !stoppedByUser && performance.now() - started < START_SECONDS * 1000) {
    return `Electron could not start (exit ${code})`
  }
  process.exitCode = code
  return null
}

/** Resolves to true when the desktop window has closed, or says in a line why it cannot open and resolves to false. */
export async function openWindow(args) {
  const reason = obstacle(args) ?? (await launch(args))
  if (reason) console.error(`${reason}, so Tare is served to your browser.`)
  return !reason
}
