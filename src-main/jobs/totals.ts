import type { ExperimentRun } from '../../src-shared/experiment/run'
import { summarize } from '../../src-shared/experiment/summary'
import { mergeTallies, unpackTally, type Tally } from '../../src-shared/experiment/tally'
import type { Store } from '../store/store'

/** Merges a run's stored chunks in the order of their replications, however they arrived. It stops at a gap. */
export class Totals {
  private readonly merged = new Map<number, { next: number; tally: Tally | null }>()

  constructor(
    private readonly store: Store,
    private readonly run: ExperimentRun,
  ) {}

  summaries(): Pick<ExperimentRun, 'results' | 'pairs'> {
    const parts = this.run.scenarios.flatMap(({ index, truth }) => {
      const total = this.merged.get(index) ?? { next: 0, tally: null }
      this.merged.set(index, total)
      for (const { first, count, values } of this.store.chunks.read(this.run.id, index, 'tally', total.next)) {
        if (first !== total.next) break
        total.tally = mergeTallies(total.tally, unpackTally(values))
        total.next += count
      }
      return total.tally ? [summarize(total.tally, { ...this.run.design, scenario: index, truth })] : []
    })
    return { results: parts.flatMap(({ results }) => results), pairs: parts.flatMap(({ pairs }) => pairs) }
  }
}
