// Electron's own installer writes into its package, which root may own. This one uses the user's cache folder.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** A slow download may take as long as it needs; one that stops is given up. */
const STALL_SECONDS = 20
const EXECUTABLE =
  { darwin: 'Electron.app/Contents/MacOS/Electron', win32: 'electron.exe' }[process.platform] ?? 'electron'

const readJson = (folder, name) => JSON.parse(readFileSync(join(folder, name), 'utf8'))

function cacheFolder() {
  if (process.platform === 'win32') return process.env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local')
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches')
  return process.env.XDG_CACHE_HOME || join(homedir(), '.cache')
}

/** @param folder that of the package "electron", here and below */
const homeOf = (folder) =>
  join(cacheFolder(), 'tare', `electron-${readJson(folder, 'package.json').version}-${process.arch}`)

/** Electron's executable, or null. Importing the package would find it too, but starts a download. */
export function findElectron(folder) {
  const places = [process.env.ELECTRON_OVERRIDE_DIST_PATH, join(folder, 'dist'), homeOf(folder)].filter(Boolean)
  return places.map((place) => join(place, EXECUTABLE)).find(existsSync) ?? null
}

/** Why the last download failed, or null. */
export function lastFailure(folder) {
  const note = `${homeOf(folder)}.failed`
  return existsSync(note) ? readFileSync(note, 'utf8') : null
}

/** `fetch` says only "fetch failed", and keeps the reason in its cause. */
function reasonOf(error) {
  const cause = error.cause ?? error.errors?.[0]
  return cause instanceof Error ? reasonOf(cause) : error.message.split('\n')[0].replace(/\/\/[^/\s]*@/, '//')
}

async function download(folder, stallSeconds) {
  const load = (name) => import(pathToFileURL(createRequire(join(folder, 'install.js')).resolve(name)))
  const { downloadArtifact, initializeProxy } = await load('@electron/get')
  if (process.env.HTTPS_PROXY || process.env.https_proxy || process.env.HTTP_PROXY || process.env.http_proxy) {
    initializeProxy()
  }
  const stall = new AbortController()
  const timer = setTimeout(() => stall.abort(new Error(`nothing arrived for ${stallSeconds} s`)), stallSeconds * 1000)
  const zip = await downloadArtifact({
    version: readJson(folder, 'package.json').version,
    artifactName: 'electron',
    checksums: readJson(folder, 'checksums.json'),
    cacheRoot: process.env.electron_config_cache,
    downloadOptions: { signal: stall.signal, getProgressCallback: () => timer.refresh() },
  }).finally(() => clearTimeout(timer))
  const { extract } = await load('@electron-internal/extract-zip')
  // Renamed into place, so that half an Electron is never taken for a whole one.
  const draft = mkdtempSync(`${homeOf(folder)}.part-`)
  try {
    await extract(zip, { dir: draft })
    rmSync(homeOf(folder), { recursive: true, force: true })
    renameSync(draft, homeOf(folder))
  } finally {
    rmSync(draft, { recursive: true, force: true })
  }
}

/** Resolves to null, or to why it failed, which `lastFailure` gives from then on. */
export async function fetchElectron(folder, stallSeconds = STALL_SECONDS) {
  const note = `${homeOf(folder)}.failed`
  try {
    mkdirSync(dirname(note), { recursive: true })
    rmSync(note, { force: true })
    await download(folder, stallSeconds)
    return null
  } catch (error) {
    try {
      writeFileSync(note, reasonOf(error))
    } catch {
      // Then the next start tries again.
    }
    return reasonOf(error)
  }
}
