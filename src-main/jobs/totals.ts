import type { Chunk } from '../../src-shared/work/experiment/chunk'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import { summarize } from '../../src-shared/work/experiment/summary'
import { absorbTally, packTally, type Tally } from '../../src-shared/work/experiment/tally'
import type { Store } from '../store/store'

/** A tally takes tens of kilobytes, so a long run would fill the disk if this many were not folded into one. */
const MOST_CHUNKS = 200
const MOST_HELD_BYTES = 2 ** 28

interface Total {
  /** The first replication that is not in the tally. */
  next: number
  tally: Tally | null
  /** Of the store's chunks, those that are in the tally. */
  chunks: number
  /** Whether the tally has chunks that the store has not. */
  isAhead: boolean
  /** Chunks that wait in memory for their turn, by their first replication. */
  held: Map<number, Chunk>
  summary?: ReturnType<typeof summarize>
}

/** Merges a run's chunks in the order of their replications, however they arrive. It stops at a gap. */
export class Totals {
  private readonly merged = new Map<number, Total>()
  private heldBytes = 0

  constructor(
    private readonly store: Store,
    private readonly run: ExperimentRun,
  ) {}

  /**
   * Commits a lone chunk at once. Batches come from large clusters, faster than a disk takes them, so they are merged in
   * memory and committed by `save`.
   */
  add(scenario: number, chunks: Chunk[]): void {
    if (chunks.length === 1 || chunks[0].kept || this.heldBytes > MOST_HELD_BYTES) {
      this.store.chunks.add(this.run.id, scenario, chunks)
    } else {
      for (const chunk of chunks) {
        this.totalOf(scenario).held.set(chunk.first, chunk)
        this.heldBytes += chunk.tally.byteLength
      }
    }
    this.catchUp(scenario)
  }

  /** Whether there is nothing to summarize yet. */
  get isEmpty(): boolean {
    for (const { tally } of this.merged.values()) if (tally) return false
    return true
  }

  /** Merging goes from first to last, so going on from a folded chunk gives the same bits. */
  save(): void {
    for (const [scenario, total] of this.merged) {
      if (!total.isAhead && total.chunks < MOST_CHUNKS) continue
      this.store.chunks.fold(this.run.id, scenario, total.next, packTally(total.tally!))
      Object.assign(total, { chunks: 1, isAhead: false })
    }
  }

  /** For when the run stops: also commits what lies beyond a gap. */
  close(): void {
    this.save()
    for (const [scenario, { held }] of this.merged) {
      if (held.size > 0) this.store.chunks.add(this.run.id, scenario, [...held.values()])
    }
  }

  summaries(): Pick<ExperimentRun, 'results' | 'pairs'> {
    const parts = this.run.scenarios.flatMap(({ index, truth }) => {
      const total = this.catchUp(index)
      return total.tally
        ? (total.summary ??= summarize(total.tally, { ...this.run.design, scenario: index, truth }))
        : []
    })
    return { results: parts.flatMap(({ results }) => results), pairs: parts.flatMap(({ pairs }) => pairs) }
  }

  private totalOf(scenario: number): Total {
    const total = this.merged.get(scenario) ?? { next: 0, tally: null, chunks: 0, isAhead: false, held: new Map() }
    this.merged.set(scenario, total)
    return total
  }

  private catchUp(scenario: number): Total {
    const total = this.totalOf(scenario)
    for (;;) {
      const held = total.held.get(total.next)
      const chunk = held ?? this.store.chunks.get(this.run.id, scenario, total.next)
      if (!chunk) return total
      if (total.held.delete(total.next)) this.heldBytes -= chunk.tally.byteLength
      else total.chunks++
      total.isAhead ||= !!held
      total.tally = absorbTally(total.tally, chunk.tally)
      total.next += chunk.count
      total.summary = undefined
    }
  }
}
