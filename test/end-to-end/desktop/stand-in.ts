// A strict stand-in for Electron. It has real child processes, clones every message, and refuses what Electron refuses.
import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { EventEmitter } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compileFunction } from 'node:vm'
import { vi } from 'vitest'

/** Emits an event, and says whether it went unprevented. */
export function allowed(emitter: EventEmitter, name: string, details = {}) {
  let prevented = false
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) })
  return !prevented
}

export function electronStandIn({ firstInstance = true } = {}) {
  const seen = {
    windows: [],
    children: [],
    menu: [],
    blockers: new Set(),
    exitCode: null,
    port: null,
    sent: null,
    progress: [],
  }
  const handlers = new Map()
  const ipcRenderer = new EventEmitter()
  const paths = { documents: 'documents' }
  let ready = false
  let locked = false
  let inExitListener = false

  const app = Object.assign(new EventEmitter(), {
    getPath: (name) => paths[name],
    setPath(name, path) {
      assert(!locked && isAbsolute(path) && existsSync(path), 'setPath needs a folder that exists, before the lock')
      paths[name] = path
    },
    requestSingleInstanceLock(data) {
      seen.sent = structuredClone(data)
      locked = true
      return firstInstance
    },
    whenReady: () => new Promise((resolve) => setTimeout(() => resolve((ready = true)))),
    quit() {
      if (seen.windows.every((window) => window.destroyed || window.close()) && allowed(app, 'will-quit')) app.exit(0)
    },
    exit: (code) => void (seen.exitCode ??= code),
  })

  async function invoke(senderFrame, channel, message) {
    const copy = structuredClone(message)
    try {
      return structuredClone(await handlers.get(channel)({ senderFrame }, copy))
    } catch (error) {
      throw new Error(`Error invoking remote method '${channel}': ${error}`, { cause: error })
    }
  }

  function runPreload({ options, webContents }) {
    const electron = {
      contextBridge: { exposeInMainWorld: (name, port) => name === 'tareDesktop' && (seen.port = port) },
      ipcRenderer: Object.assign(ipcRenderer, { invoke: (...args) => invoke(webContents.mainFrame, ...args) }),
      webUtils: { getPathForFile: () => '' },
    }
    const require = (name) => (name === 'electron' ? electron : assert.fail(`a sandbox cannot require ${name}`))
    compileFunction(readFileSync(options.webPreferences.preload, 'utf8'), ['require', 'exports'])(require, {})
  }

  class BrowserWindow extends EventEmitter {
    destroyed = false
    maximized = false
    contents = Object.assign(new EventEmitter(), {
      mainFrame: { url: 'about:blank' },
      session: { setPermissionRequestHandler: vi.fn() },
      setWindowOpenHandler: vi.fn(),
      getURL: () => this.contents.mainFrame.url,
      executeJavaScript: async () => 0,
      send: (channel, message) => ipcRenderer.emit(channel, {}, structuredClone(message)),
    })

    constructor(readonly options) {
      super()
      assert(ready, 'no window before ready')
      seen.windows.push(this)
    }
    get webContents() {
      assert(!this.destroyed, 'Object has been destroyed')
      return this.contents
    }
    async loadFile(path) {
      assert(existsSync(path) && handlers.size > 0, 'the page must exist, and its handlers come first')
      this.webContents.mainFrame.url = `${pathToFileURL(path)}#/`
      runPreload(this)
    }
    close = () => allowed(this, 'close') && this.destroy()
    destroy() {
      setImmediate(() => app.emit('window-all-closed'))
      return (this.destroyed = true)
    }
    isMinimized = () => false
    focus = vi.fn()
    isDestroyed = () => this.destroyed
    isMaximized = () => this.maximized
    maximize = () => (this.maximized = true)
    getNormalBounds = () => ({ x: 40, y: 30, width: 1000, height: 700 })
    setProgressBar = (fraction) => this.webContents && seen.progress.push(fraction)
  }

  function forkUtility(path, _args, options) {
    assert(ready && !Object.values(options).includes(undefined), 'fork comes after ready, with no undefined option')
    const child = fork(join(import.meta.dirname, 'utility-child.js'), [path], {
      serialization: 'advanced',
      execArgv: options.execArgv.map((flag) => flag.match(/^--js-flags=(.*)/)[1]),
      stdio: [...options.stdio, 'ipc'],
    })
    let state = 'starting'
    const utility = Object.assign(new EventEmitter(), {
      stderr: child.stderr,
      postMessage(message) {
        assert(state !== 'exited' && !inExitListener, 'this post could crash Electron')
        child.send(message, () => {})
      },
      kill() {
        if (state !== 'running') return false
        state = 'killed'
        return child.kill()
      },
    })
    child.on('spawn', () =>
      setImmediate(() => {
        state = 'running'
        utility.emit('spawn')
      }),
    )
    child.on('message', (message) => utility.emit('message', message))
    child.on('exit', (code) => {
      const reported = state === 'killed' ? 0 : (code ?? 1)
      state = 'exited'
      inExitListener = true
      utility.emit('exit', reported)
      inExitListener = false
    })
    seen.children.push(child)
    return utility
  }

  const electron = {
    app,
    BrowserWindow,
    utilityProcess: { fork: forkUtility },
    ipcMain: { handle: (channel, handler) => assert(!handlers.has(channel)) ?? handlers.set(channel, handler) },
    dialog: { showSaveDialog: vi.fn(), showOpenDialog: vi.fn(), showMessageBox: vi.fn(), showErrorBox: vi.fn() },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
    nativeTheme: { shouldUseDarkColors: false },
    screen: { getAllDisplays: () => assert(ready) ?? [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }] },
    powerSaveBlocker: { start: () => seen.blockers.add(0) && 0, stop: (id) => seen.blockers.delete(id) },
  }
  return { electron, seen, invoke }
}
