// npm run study -- stand-in-workers URL PROCESSES
// For the benchmark of the coordinator: machines that speak the real protocol, and whose processes answer at once with
// copies of one small chunk. The results mean nothing, so give it a Redis server of its own.
import { connectRedis } from '../../src-main/jobs/cluster/connection'
import { serveTasks } from '../../src-main/jobs/cluster/worker'
import type { TaskRunner } from '../../src-main/jobs/task'
import type { BatchOrder } from '../../src-main/jobs/tasks/batch'
import { runChunk, type Chunk } from '../../src-shared/work/experiment/chunk'
import { openReplicator } from '../../src-shared/work/experiment/replicator'

const MACHINES = 10

const [url, processes] = process.argv.slice(2)
let sample: Chunk | undefined

async function answer(_name: string, { experiment, first, count, truth }: BatchOrder): Promise<Chunk> {
  const small = { ...experiment, budgets: experiment.budgets.map((_, at) => 1000 + at) }
  sample ??= runChunk({ experiment: small, truth, keep: 0, first, count: 10 }, openReplicator(small))
  return { ...sample, first, count }
}

const size = Math.ceil(Number(processes) / MACHINES)
const pool = { size, depth: size, warm: async () => size, run: answer } as TaskRunner
for (let machine = 0; machine < MACHINES; machine++) {
  await serveTasks({ redis: await connectRedis(url), pool, allowScripts: false, warn: console.error })
}
console.log(`Standing in for ${size * MACHINES} worker processes`)
