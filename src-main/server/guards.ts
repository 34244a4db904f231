import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** A request turned away, with its HTTP status. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message)
  }
}

/** Any port, as an SSH tunnel may change it. Another name would be a page that has pointed its DNS at this machine. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i

/**
 * Checks a request and returns its path after the token. The token leads every path rather than riding in a cookie,
 * which a browser would also hand to other users' servers on the same machine.
 */
export function admit({ headers: { host = '', origin }, url = '' }: IncomingMessage, token: string): string {
  if (!LOOPBACK.test(host)) throw new Refusal(403, 'Tare answers only to localhost and 127.0.0.1.')
  if (origin !== undefined && origin !== `http://${host}`) throw new Refusal(403, 'Tare answers only its own page.')
  const prefix = Buffer.from(`/${token}/`)
  const given = Buffer.from(url.slice(0, prefix.length))
  if (given.length !== prefix.length || !timingSafeEqual(given, prefix)) {
    throw new Refusal(401, 'Open the whole address that "tare serve" printed; it holds a token.')
  }
  return url.slice(prefix.length).split('?')[0]
}

/** The body of a request, refused as soon as it is known to pass the limit. */
export async function* limitedBody(request: IncomingMessage, limitMb: number): AsyncGenerator<Buffer> {
  const check = (bytes: number): void => {
    if (bytes > limitMb * 2 ** 20) throw new Refusal(413, `this is past the browser door's limit of ${limitMb} MB`)
  }
  check(Number(request.headers['content-length'] ?? 0))
  let received = 0
  for await (const piece of request.iterator({ destroyOnReturn: false })) {
    check((received += piece.length))
    yield piece
  }
}
