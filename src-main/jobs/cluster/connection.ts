import { isIP } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { Redis } from 'ioredis'
import { InputError, messageOf } from '../../../src-shared/base/errors'

const CONNECT_SECONDS = 5
const RETRY_MS = 500

export const addressOf = ({ options }: Redis): string => `${options.host}:${options.port}`

function clientFor(text: string): Redis {
  try {
    const url = new URL(text)
    if (!/^rediss?:$/.test(url.protocol) || !url.hostname || !/^\/?\d*$/.test(url.pathname)) throw new URIError()
    url.password ||= encodeURIComponent(process.env.TARE_REDIS_PASSWORD ?? '')
    // Node names no server unless told to, and a hosted Redis picks its certificate by that name. An address is no name.
    const isNamed = url.protocol === 'rediss:' && !isIP(url.hostname.replace(/[[\]]/g, ''))
    const tls = isNamed ? { tls: { servername: url.hostname } } : {}
    // Commands wait out a lost connection; the callers keep their own clocks.
    return new Redis(url.href, { ...tls, lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS })
  } catch {
    // The text is not repeated, as it may hold a password.
    throw new InputError('give the Redis server as redis://host:port or rediss://:password@host:port')
  }
}

/** Fails at once if the server cannot be reached now. Once connected, the client reconnects by itself. */
export async function connectRedis(url: string): Promise<Redis> {
  const redis = clientFor(url)
  const fault = new Promise<string>((resolve) => redis.on('error', (error) => resolve(messageOf(error))))
  const silence = setTimeout(CONNECT_SECONDS * 1000, `no answer in ${CONNECT_SECONDS} s`, { ref: false })
  const reason = await Promise.race([fault, silence, redis.connect().then(() => null, messageOf)])
  if (reason === null) return redis
  redis.disconnect()
  throw new Error(
    /WRONGPASS|NOAUTH/.test(reason)
      ? `Redis at ${addressOf(redis)} wants another password; put it in the URL or in TARE_REDIS_PASSWORD`
      : `cannot reach Redis at ${addressOf(redis)} (${reason}); check that it is running and open to this machine`,
  )
}
