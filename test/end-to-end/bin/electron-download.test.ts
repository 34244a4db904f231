// Every download here is of a stand-in package's version, from a server on loopback.
import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { strToU8, zipSync } from 'fflate'
import { describe, expect, onTestFinished, test } from 'vitest'
import { root } from '../../../bin/runtime.js'
import { scratch } from '../../support/cli'
import { freePort } from '../../support/free-port.js'

const zip = zipSync({ electron: strToU8('a stand-in') })

async function listen(respond) {
  const server = createServer(respond).listen(0, '127.0.0.1')
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, 'listening')
  return { server, port: server.address().port, url: `http://127.0.0.1:${server.address().port}/` }
}

function standInPackage() {
  const { folder, write } = scratch()
  write('package.json', { version: '99.0.0' })
  write('checksums.json', {
    [`electron-v99.0.0-linux-${process.arch}.zip`]: createHash('sha256').update(zip).digest('hex'),
  })
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'))
  const program = `const { fetchElectron, findElectron, lastFailure } = await import('${pathToFileURL(join(root, 'bin', 'electron-download.js'))}')
    const failure = await fetchElectron(process.cwd(), Number(process.env.STALL ?? 60))
    console.log(JSON.stringify({ failure, remembered: lastFailure(process.cwd()), path: findElectron(process.cwd()) }))
    process.exit()`
  const cache = join(folder, 'cache')
  async function fetchFrom(mirror, variables = {}) {
    const env = { HOME: folder, XDG_CACHE_HOME: cache, ELECTRON_MIRROR: mirror, ...variables }
    const run = promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], { cwd: folder, env })
    return JSON.parse((await run).stdout)
  }
  return { cache, fetchFrom }
}

describe.runIf(process.platform === 'linux')('fetching Electron', () => {
  test('names the cause of a failure and remembers it, until a download works', async () => {
    const { cache, fetchFrom } = standInPackage()
    for (const [mirror, cause, variables] of [
      [`http://127.0.0.1:${await freePort()}/`, 'ECONNREFUSED'],
      [(await listen((_, response) => response.writeHead(403).end())).url, '403'],
      [(await listen((_, response) => response.end('a login page'))).url, 'checksum'],
      [(await listen(() => {})).url, 'nothing arrived for 0.5 s', { STALL: '0.5' }],
    ]) {
      const said = expect.stringContaining(cause)
      expect(await fetchFrom(mirror, variables)).toEqual({ failure: said, remembered: said, path: null })
    }
    const { path, ...rest } = await fetchFrom((await listen((_, response) => response.end(zip))).url)
    expect([rest, path.startsWith(cache)]).toEqual([{ failure: null, remembered: null }, true])
    expect(readFileSync(path, 'utf8')).toBe('a stand-in')
  })

  test('goes through the proxy that the environment names', async () => {
    const mirror = await listen((_, response) => response.end(zip))
    const proxy = await listen((_, response) => response.end(zip))
    proxy.server.on('connect', (_, socket) => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n')
      socket
        .on('error', () => {})
        .pipe(connect(mirror.port, '127.0.0.1'))
        .pipe(socket)
    })
    const closed = `http://127.0.0.1:${await freePort()}/`
    expect(await standInPackage().fetchFrom(closed, { HTTP_PROXY: proxy.url })).toMatchObject({ failure: null })
  })
})
