import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { parse, stringify } from 'devalue'
import type { Answer } from '../../src-shared/api/contract'
import { PAGE_POLICY } from '../../src-shared/api/page-policy'
import { InputError, messageOf } from '../../src-shared/base/errors'
import { answerOf } from '../workbench/answer'
import type { WorkbenchHost } from '../workbench/host'
import { Uploads } from '../workbench/uploads'
import { listAssets } from './assets'
import { admit, limitedBody, Refusal } from './guards'

const REQUEST_LIMIT_MB = 128
const UPLOAD_LIMIT_MB = 8192

const HEADERS = new Map([
  ['Content-Security-Policy', `${PAGE_POLICY}; frame-ancestors 'none'`],
  ['X-Content-Type-Options', 'nosniff'],
  ['Referrer-Policy', 'no-referrer'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Cache-Control', 'no-store'],
  ['Content-Type', 'text/plain; charset=utf-8'],
])

export interface BrowserDoor {
  url: string
  close(): void
}

/** devalue is JSON that keeps NaN, Infinity and typed arrays. Cloning first makes class instances plain, as IPC does. */
const encode = (value: unknown): string => stringify(structuredClone(value))

async function readMessage(request: IncomingMessage): Promise<Record<string, unknown>> {
  const body = await text(limitedBody(request, REQUEST_LIMIT_MB))
  try {
    return Object(parse(body))
  } catch {
    throw new Refusal(400, 'the request is malformed')
  }
}

/** Serves the page in `folder`, and the workbench behind it, on loopback. Port 0 takes any free one. */
export async function serve(host: WorkbenchHost, folder: string, port: number): Promise<BrowserDoor> {
  const token = randomBytes(24).toString('base64url')
  const assets = listAssets(folder)
  const uploads = new Uploads()

  async function post(path: string, request: IncomingMessage): Promise<Answer> {
    if (path === 'request') {
      const { name, input } = await readMessage(request)
      return host.current.answer(name, input)
    }
    if (path === 'database') {
      const { database } = await readMessage(request)
      return answerOf(() => host.switchTo(database))
    }
    if (path !== 'upload') throw new Refusal(404, 'Not found.')
    const name = new URL(request.url!, 'http://localhost').searchParams.get('name') ?? ''
    return { ok: true, reply: await uploads.stage(name, limitedBody(request, UPLOAD_LIMIT_MB)) }
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = admit(request, token)
    if (request.method === 'POST') return void response.end(encode(await post(path, request)))
    if (request.method !== 'GET') throw new Refusal(405, 'Only GET and POST are served.')
    if (path === 'events') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders()
      const unsubscribe = host.subscribe((event) => response.write(`data: ${encode(event)}\n\n`))
      return void response.on('close', unsubscribe)
    }
    const asset = assets.get(path || 'index.html')
    if (!asset) throw new Refusal(404, 'Not found.')
    const content = await readFile(asset.file)
    response.writeHead(200, { 'Content-Type': asset.type }).end(content)
  }

  // No time limit on a request: a large upload through a tunnel is slow.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    response.setHeaders(HEADERS)
    respond(request, response).catch((error: unknown) => {
      response.writeHead(error instanceof Refusal ? error.status : 500, { Connection: 'close' }).end(messageOf(error))
    })
  })
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new InputError(`cannot listen on port ${port} (${error.code}); choose another with --port`)
  })
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close() {
      server.close().closeAllConnections()
      uploads.close()
    },
  }
}
