import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import { summarize } from '../../src-shared/work/experiment/summary'
import { mergeTallies, packTally, unpackTally, type Tally } from '../../src-shared/work/experiment/tally'
import type { Store } from '../store/store'

/** A tally takes tens of kilobytes, so a long run would fill the disk if this many were not folded into one. */
const MOST_CHUNKS = 200

interface Total {
  /** The first replication that is not in the tally. */
  next: number
  tally: Tally | null
  chunks: number
  summary?: ReturnType<typeof summarize>
}

/** Merges a run's stored chunks in the order of their replications, however they arrived. It stops at a gap. */
export class Totals {
  private readonly merged = new Map<number, Total>()

  constructor(
    private readonly store: Store,
    private readonly run: ExperimentRun,
    private readonly options = { fold: true },
  ) {}

  summaries(): Pick<ExperimentRun, 'results' | 'pairs'> {
    const parts = this.run.scenarios.flatMap(({ index, truth }) => {
      const total = this.catchUp(index)
      return total.tally
        ? (total.summary ??= summarize(total.tally, { ...this.run.design, scenario: index, truth }))
        : []
    })
    return { results: parts.flatMap(({ results }) => results), pairs: parts.flatMap(({ pairs }) => pairs) }
  }

  catchUp(scenario: number): Total {
    const { store, run } = this
    const total = this.merged.get(scenario) ?? { next: 0, tally: null, chunks: 0 }
    this.merged.set(scenario, total)
    for (const { first, count, values } of store.chunks.read(run.id, scenario, 'tally', total.next)) {
      if (first !== total.next) break
      total.tally = mergeTallies(total.tally, unpackTally(values))
      total.next += count
      total.chunks++
      total.summary = undefined
    }
    if (this.options.fold && total.chunks >= MOST_CHUNKS) {
      // Merging goes from first to last, so going on from the folded chunk gives the same bits.
      store.chunks.fold(run.id, scenario, total.next, packTally(total.tally!))
      total.chunks = 1
    }
    return total
  }
}
