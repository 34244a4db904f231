import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { expect, onTestFinished, test, vi } from 'vitest'
import { reactive } from 'vue'
import mm1 from '../../../examples/mm1.json'
import { desktopBridge } from '../../../src-renderer/bridge/desktop'
import { replyOf } from '../../../src-renderer/bridge/reply'
import { CHANNELS } from '../../../src-shared/api/desktop'
import { scratch } from '../../support/cli'
import { allowed, electronStandIn } from './stand-in'

const MAIN = join(import.meta.dirname, '../../../out/main/desktop.js')
const short = { ...mm1, budgets: [100], replications: 200 }
const endless = { ...mm1, budgets: [1e5], replications: 1e7 }
const until = (check) => vi.waitUntil(check, { timeout: 60_000 })

/** The built main, preload and worker bundles on the stand-in, with the page's own bridge in front. */
async function launch(place = scratch(), options = {}) {
  const { electron, seen, invoke } = electronStandIn(options)
  vi.stubEnv('TARE_DB', place.db)
  vi.resetModules()
  vi.doMock('electron', () => electron)
  await import(MAIN)
  await until(() => seen.port || seen.exitCode !== null)
  const quit = async () => {
    electron.dialog.showMessageBox.mockResolvedValue({ response: 0 })
    electron.app.quit()
    await until(() => seen.exitCode !== null)
  }
  onTestFinished(quit)
  const bridge = desktopBridge(seen.port)
  const events = []
  if (seen.port) bridge.subscribe((event) => events.push(event))
  const call = async (name, input = {}) => replyOf<ReturnType<typeof JSON.parse>>(await bridge.request(name, input))
  const reaches = (status) => until(() => events.some(({ run }) => run?.status === status))
  return { ...place, ...electron, seen, invoke, bridge, events, call, reaches, quit }
}

test('a run in utility processes gives the bits of the command line, and shows on the task bar', async () => {
  const { call, reaches, seen, json, write } = await launch()
  const { id } = await call('runs.start', { experiment: reactive(short) })
  expect(seen.blockers.size).toBe(1)
  await reaches('done')
  const means = ({ results }) => results.map(({ mean, mse }) => [mean, mse])
  expect(means(await call('runs.get', { id }))).toEqual(means(await json('run', write('short.json', short))))
  expect((await call('runs.estimates', { id, budget: 100 }))[0].values).toBeInstanceOf(Float64Array)
  expect([seen.progress[0], seen.progress.at(-1), seen.blockers.size]).toEqual([0, -1, 0])
})

test('a worker that dies is replaced', async () => {
  const { call, reaches, seen } = await launch()
  const { id } = await call('runs.start', { experiment: short })
  await until(() => seen.children.length > 0)
  seen.children[0].kill('SIGKILL')
  await reaches('done')
  expect(await call('runs.get', { id })).toMatchObject({ done: 200 })
})

test('quitting during a run asks first, then leaves the run interrupted and no worker', async () => {
  const { call, reaches, seen, app, dialog, quit, json } = await launch()
  await call('runs.start', { experiment: endless })
  await reaches('running')
  dialog.showMessageBox.mockResolvedValue({ response: 1 })
  app.quit()
  await setImmediate()
  await until(() => seen.children.length > 0)
  expect([dialog.showMessageBox.mock.calls.length, seen.windows[0].destroyed]).toEqual([1, false])
  await quit()
  await until(() => seen.children.every(({ signalCode }) => signalCode))
  expect(await json('list')).toMatchObject([{ status: 'interrupted' }])
})

test('the window is confined, and requests are checked', async () => {
  const { seen, invoke, call } = await launch()
  const [{ options, webContents }] = seen.windows
  expect(options.webPreferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false })
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' })
  const mayGoTo = (url) => allowed(webContents, 'will-navigate', { url })
  expect([webContents.getURL(), 'file:///dropped.html'].map(mayGoTo)).toEqual([true, false])
  const request = { type: 'request', name: 'runs.list', input: {} }
  for (const frame of [null, { url: 'file:///other.html' }]) {
    expect(await invoke(frame, CHANNELS.ask, request)).toMatchObject({ ok: false })
  }
  expect(await seen.port.ask({ type: 'save', name: 1 })).toMatchObject({ ok: false })
  await expect(call('runs.get', { id: 'one' })).rejects.toMatchObject({ field: 'id' })
})

test('dialogs save a file and switch the database, and menus reach the page', async () => {
  const { bridge, dialog, folder, call, events, seen, write } = await launch()
  const filePath = join(folder, 'chart.csv')
  dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' }).mockResolvedValue({ filePath })
  expect(await bridge.saveFile('chart.csv', Uint8Array.of(65))).toBe(false)
  expect(await bridge.saveFile('chart.csv', Uint8Array.of(66))).toBe(true)
  expect(readFileSync(filePath, 'utf8')).toBe('B')

  dialog.showOpenDialog.mockResolvedValue({ filePaths: [write('notes.txt', 'no database '.repeat(50))] })
  await expect(bridge.switchDatabase()).rejects.toThrow('not a database')
  dialog.showOpenDialog.mockResolvedValue({ filePaths: [join(folder, 'other.sqlite')] })
  expect(await bridge.switchDatabase()).toBe(true)
  expect((await call('settings.get')).database).toBe(join(folder, 'other.sqlite'))

  const items = seen.menu.flatMap(({ submenu = [] }) => submenu)
  items.find(({ label }) => label === 'History').click()
  await expect.poll(() => events).toEqual([{ type: 'database' }, { type: 'menu', command: 'history' }])
})

test('a pasted table is analysed, and its copy goes when the window closes', async () => {
  const { bridge, call, quit } = await launch()
  const file = await bridge.stageFile(new File(['reward,length\n1,2\n3,4\n2,2\n'], 'Pasted table'))
  const [{ id }] = await call('analyses.create', { file, options: {} })
  expect((await call('runs.get', { id })).outcome.estimates[0]).toMatchObject({
    estimator: 'completed',
    estimate: 0.75,
  })
  await quit()
  expect(existsSync(file.path)).toBe(false)
})

test('the window comes back where it was', async () => {
  const place = scratch()
  const first = await launch(place)
  first.seen.windows[0].maximize()
  await first.quit()
  const { seen } = await launch(place)
  expect(seen.windows[0]).toMatchObject({ maximized: true, options: { x: 40, y: 30, width: 1000, height: 700 } })
})

test('a second instance opens nothing, and a failed start says why', async () => {
  const place = scratch()
  expect((await launch(place, { firstInstance: false })).seen).toMatchObject({ windows: [], exitCode: 0 })
  place.write('tare.sqlite', 'no database '.repeat(50))
  const { seen, dialog } = await launch(place)
  expect(seen.exitCode).toBe(1)
  expect(dialog.showErrorBox.mock.calls[0][1]).toContain('not a database')
})

test('a second launch hands its database to the first, which opens it unless a run is going', async () => {
  const { app, call, dialog, folder, seen } = await launch()
  const other = join(folder, 'other.sqlite')
  process.argv.push('--db', other)
  const { sent } = (await launch(scratch(), { firstInstance: false }).finally(() => process.argv.splice(-2))).seen
  await call('runs.start', { experiment: endless })
  app.emit('second-instance', {}, [], folder, sent)
  await expect.poll(() => dialog.showErrorBox.mock.calls[0]?.[1]).toContain('pause or cancel')
  await call('runs.pause', { id: 1 })
  app.emit('second-instance', {}, [], folder, sent)
  await expect.poll(async () => (await call('settings.get')).database).toBe(other)
  expect(seen.windows[0].focus).toHaveBeenCalledTimes(2)
})
