import { joinChunks, runChunk, type Chunk, type ChunkOrder } from '../../../src-shared/work/experiment/chunk'
import { openReplicator, type Replicator } from '../../../src-shared/work/experiment/replicator'
import type { TaskContext } from '../task'

export interface BatchOrder extends ChunkOrder {
  /** The replications of each of its chunks, counting from its first. */
  size: number
}

/** A run's chunks share one replicator, and with it the model's tables and buffers. */
let last: { design: string; replicate: Replicator } | null = null

function chunk(order: ChunkOrder, { report }: TaskContext<null>): Chunk {
  const design = JSON.stringify(order.experiment)
  const replicate = last?.design === design ? last.replicate : openReplicator(order.experiment)
  last = null
  const stride = Math.ceil(order.count / 64)
  let reported = performance.now()
  const result = runChunk(order, (replication) => {
    if (replication % stride === 0 && performance.now() - reported > 1000) {
      report(null)
      reported = performance.now()
    }
    return replicate(replication)
  })
  last = { design, replicate }
  return result
}

/** Some consecutive chunks, merged in order. From then on they are stored and checked as one. */
export default function batch({ size, first, count, ...order }: BatchOrder, context: TaskContext<null>): Chunk {
  const chunks = Array.from({ length: Math.ceil(count / size) }, (_, at) => {
    if (at > 0) context.report(null)
    return chunk({ ...order, first: first + at * size, count: Math.min(size, count - at * size) }, context)
  })
  return joinChunks(chunks)
}
