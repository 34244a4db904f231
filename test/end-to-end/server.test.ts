import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { request } from 'node:http'
import { basename, join } from 'node:path'
import { text } from 'node:stream/consumers'
import { parse, stringify } from 'devalue'
import { expect, test } from 'vitest'
import { startServer } from '../support/browser'

/** Not `fetch`, which would tidy the path and overrule the headers. */
async function door() {
  const server = await startServer()
  const { port, pathname: home } = new URL(server.url)
  async function send(path, { body = undefined, headers = {} } = {}) {
    const method = body === undefined ? 'GET' : 'POST'
    const [response] = await once(request({ host: '127.0.0.1', port, path, method, headers }).end(body), 'response')
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }
  const post = async (path, message) => parse((await send(home + path, { body: stringify(message) })).body)
  return { ...server, port, home, send, post }
}

test('the page is served under its policy, to its own token, host and origin only', async () => {
  const { send, home, port, url } = await door()
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/)
  const page = await send(home)
  expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';")
  expect(page.body).toContain('http-equiv="Content-Security-Policy"')

  const body = stringify({ name: 'runs.list', input: {} })
  const status = async (path, headers = {}) => (await send(path, { body, headers })).status
  expect(await status(`${home}request`, { Origin: `http://127.0.0.1:${port}` })).toBe(200)
  expect(await status(`${home}request`, { Host: 'localhost:9', Origin: 'http://localhost:9' })).toBe(200)
  for (const path of ['/', '/request', '/events', `/${'x'.repeat(32)}/request`]) expect(await status(path)).toBe(401)
  for (const Host of ['tare.invalid', `localhost.invalid:${port}`]) {
    expect(await status(`${home}request`, { Host })).toBe(403)
  }
  for (const Origin of ['http://tare.invalid', 'null', 'http://127.0.0.1:9']) {
    expect(await status(`${home}request`, { Origin })).toBe(403)
  }
})

test('nothing outside the assets is served', async () => {
  const { send, home, db } = await door()
  for (const path of ['../main/cli.js', '..%2fmain%2fcli.js', '..\\main\\cli.js', db, '.sources', 'assets/', '%']) {
    expect((await send(home + encodeURI(path))).status, path).toBe(404)
  }
})

test('requests are checked, and one past the limit is refused unread', async () => {
  const { send, post, home } = await door()
  expect((await send(`${home}request`, { body: '{' })).status).toBe(400)
  expect(await post('request', { name: 'constructor' })).toMatchObject({ ok: false, failure: { kind: 'input' } })
  expect(await post('request', { name: 'runs.get', input: { id: NaN } })).toMatchObject({ failure: { field: 'id' } })
  const huge = await send(`${home}request`, { body: '', headers: { 'Content-Length': 2 ** 28 } })
  expect(huge).toMatchObject({ status: 413, body: expect.stringContaining('128 MB') })
})

test('an upload stays in its own folder, which goes when the server stops', async () => {
  const { send, home, child, ended } = await door()
  const { reply } = parse((await send(`${home}upload?name=../journ%C3%A9e.csv`, { body: 'a,b' })).body)
  expect([basename(reply.path), readFileSync(reply.path, 'utf8')]).toEqual(['.._journée.csv', 'a,b'])
  child.kill('SIGINT')
  expect((await ended).code).toBe(0)
  expect(existsSync(reply.path)).toBe(false)
})

test('a refused database leaves the old one open, and a taken port is named', async () => {
  const { post, write, folder, db, tare, port } = await door()
  const current = async () => (await post('request', { name: 'settings.get', input: {} })).reply.database
  expect(await post('database', { database: write('notes.txt', 'text '.repeat(99)) })).toMatchObject({ ok: false })
  expect(await current()).toBe(db)
  await post('database', { database: join(folder, 'other.sqlite') })
  expect(await current()).toBe(join(folder, 'other.sqlite'))
  expect(await tare('serve', '--port', port)).toMatchObject({ code: 2, stderr: expect.stringContaining('--port') })
})
