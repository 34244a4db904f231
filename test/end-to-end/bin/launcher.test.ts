import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { root } from '../../../bin/runtime.js'
import { scratch } from '../../support/cli'
import { nodeOfVersion } from './nodes'

/** With no display, so that no test fetches Electron. */
function launch(node, ...args) {
  const { folder, db } = scratch()
  const env = { ...process.env, TARE_DB: db, DISPLAY: '', WAYLAND_DISPLAY: '', WSL_DISTRO_NAME: '' }
  const child = spawn(node, [join(root, 'bin', 'tare.js'), ...args], { cwd: folder, env })
  onTestFinished(() => void child.kill('SIGKILL'))
  return child
}

test.runIf(process.platform === 'linux')('without a display, tare alone says so and serves the page', async () => {
  const child = launch(process.execPath)
  const errors = text(child.stderr)
  const [url] = await once(child.stdout, 'data')
  expect((await fetch(`${url}`.trim())).status).toBe(200)
  child.kill()
  expect(await errors).toMatch(/^There is no display for a window, so Tare is served to your browser\.\n/)
})

const oldNode = nodeOfVersion(20)

describe.runIf(oldNode)('on Node 20', () => {
  test('the bundled Node does the work, and its output and exit code come through', async () => {
    expect(JSON.parse(await text(launch(oldNode, 'list', '--json').stdout))).toEqual([])
    expect(await once(launch(oldNode, 'show', '7'), 'exit')).toEqual([2, null])
  })

  test.for([
    ['SIGINT', 0],
    ['SIGKILL', null],
  ] as const)('%s to the launcher ends the program too', async ([signal, code]) => {
    const child = launch(oldNode, 'serve')
    await once(child.stdout, 'data')
    child.kill(signal)
    // `close` waits for every process that holds the output open.
    expect((await once(child, 'close'))[0]).toBe(code)
  })
})

test.runIf(process.platform === 'linux')(
  'Ctrl-C reaches the window once, though the terminal and npm both send it',
  async () => {
    const { folder, write } = scratch()
    const counter = `let heard = 0
    process.on('SIGINT', () => ++heard === 1 && setTimeout(() => [console.log(heard), process.exit()], 700))
    setInterval(() => {}, 1000)
    console.log('ready')`
    chmodSync(write('electron', `#!/bin/sh\nexec "${process.execPath}" "${write('count.js', counter)}"`), 0o755)
    const env = { ...process.env, DISPLAY: 'none', ELECTRON_OVERRIDE_DIST_PATH: folder }
    const child = spawn(process.execPath, [join(root, 'bin', 'tare.js'), '--no-sandbox'], { env, detached: true })
    onTestFinished(() => void child.kill())
    await once(child.stdout, 'data')
    process.kill(-child.pid, 'SIGINT')
    setTimeout(() => child.kill('SIGINT'), 50)
    expect(await text(child.stdout)).toBe('1\n')
  },
)
