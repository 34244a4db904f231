import type { Chunk, ChunkOrder, ChunkRange } from '../../../src-shared/work/experiment/chunk'
import type { TaskContext } from '../task'
import chunk from './chunk'

export interface BatchOrder extends Omit<ChunkOrder, keyof ChunkRange> {
  ranges: ChunkRange[]
}

/** Some chunks of one scenario. Each keeps its own tally, so the bits do not depend on how chunks are batched. */
export default function batch({ ranges, ...order }: BatchOrder, context: TaskContext<null>): Chunk[] {
  return ranges.map((range, at) => {
    if (at > 0) context.report(null)
    return chunk({ ...order, ...range }, context)
  })
}
