import { availableParallelism } from 'node:os'
import { setTimeout } from 'node:timers/promises'
import type { Command } from 'commander'
import { Pool } from '../../jobs/pool'
import { addCommand, countArgument, spawnWorker, type CommonOptions } from '../command'
import { untilStopped } from '../until-stopped'

const GOODBYE_MS = 3000

/** While Redis is away the same fault comes twice a second; it is worth one line a minute. */
function warner(): (message: string) => void {
  let last = { message: '', at: 0 }
  return (message) => {
    if (message === last.message && performance.now() - last.at < 60_000) return
    last = { message, at: performance.now() }
    console.error(`warning: ${message}`)
  }
}

export default (program: Command): void => {
  addCommand(
    program,
    'worker',
    'simulate for "tare run --redis" and "tare estimate --redis" on other machines, until stopped',
  )
    .requiredOption('--redis <url>', 'the Redis server, as redis://host:port')
    .option('--workers <n>', 'worker processes (default: one to a core)', countArgument)
    .option('--allow-scripts', 'run scripts, with all your rights, for anyone who can write to that server')
    .action(async (options: CommonOptions & { redis: string; allowScripts?: boolean }) => {
      const { addressOf, connectRedis } = await import('../../jobs/cluster/connection')
      const { serveTasks } = await import('../../jobs/cluster/worker')
      const { workers = availableParallelism(), allowScripts = false } = options
      const redis = await connectRedis(options.redis)
      const pool = new Pool(spawnWorker, workers)
      const stop = await serveTasks({ redis, pool, allowScripts, warn: warner() }).catch((error) => {
        redis.disconnect()
        pool.close()
        throw error
      })
      const stopped = untilStopped()
      const address = addressOf(redis)
      const greeting = `Taking chunks from ${address}, ${workers} at a time. Ctrl-C stops.`
      console.log(options.json ? JSON.stringify({ address, workers, allowScripts }) : greeting)
      await stopped
      await Promise.race([stop(), setTimeout(GOODBYE_MS)])
      pool.close()
      // BullMQ would wait for ever on a server that has gone.
      process.exit()
    })
}
