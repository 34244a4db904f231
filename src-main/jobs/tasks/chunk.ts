import { runChunk, type Chunk, type ChunkOrder } from '../../../src-shared/work/experiment/chunk'
import { openReplicator, type Replicator } from '../../../src-shared/work/experiment/replicator'
import type { TaskContext } from '../task'

/** A run's chunks share one replicator, and with it the model's tables and buffers. */
let last: { design: string; replicate: Replicator } | null = null

export default function chunk(order: ChunkOrder, { report }: TaskContext<null>): Chunk {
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
