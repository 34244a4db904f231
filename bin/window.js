import { fetchElectron, findElectron, lastFailure } from './electron-download.js'
import { packageFolder, relay, root } from './runtime.js'

/** A window that fails sooner than this never started. */
const START_SECONDS = 15
/** The exit codes of SIGHUP, SIGINT and SIGTERM. */
const STOPPED = [129, 130, 143]

const electronFolder = packageFolder('electron')

export const installedElectron = () => electronFolder && findElectron(electronFolder)

export const hasDisplay = () => process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)

/** Why the window cannot open, or null. It fetches Electron if nothing else is in the way. */
async function obstacle(args) {
  if (!hasDisplay()) return 'There is no display for a window'
  if (process.getuid?.() === 0 && !args.includes('--no-sandbox')) return 'Electron needs --no-sandbox to run as root'
  if (installedElectron()) return null
  if (!electronFolder) return 'Electron is not installed'
  let failure = args.includes('--fetch-electron') ? null : lastFailure(electronFolder)
  if (!failure) {
    console.error('Fetching Electron, once. Use --browser to do without it.')
    failure = await fetchElectron(electronFolder)
  }
  return failure && `Electron could not be downloaded (${failure}; --fetch-electron tries again)`
}

async function launch(args) {
  // An editor's terminal may set this, which turns Electron into plain Node.
  const env = { ...process.env }
  delete env.ELECTRON_RUN_AS_NODE
  const started = performance.now()
  // In a process group of its own it hears Ctrl-C only from the relay. A second hearing would end it before it saves.
  const options = { env, detached: process.platform !== 'win32' }
  const code = await relay(installedElectron(), [root, ...args], options).catch((error) => error.code)
  if (code !== 0 && !STOPPED.includes(code) && performance.now() - started < START_SECONDS * 1000) {
    return `Electron could not start (exit ${code})`
  }
  process.exitCode = code
  return null
}

/** Resolves to true when the desktop window has closed, or says in a line why it cannot open and resolves to false. */
export async function openWindow(args) {
  const reason = (await obstacle(args)) ?? (await launch(args))
  if (reason) console.error(`${reason}, so Tare is served to your browser.`)
  return !reason
}
