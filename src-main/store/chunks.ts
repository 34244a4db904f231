import type { Database, Statement } from 'better-sqlite3'
import type { Chunk, ChunkRange } from '../../src-shared/work/experiment/chunk'

export const toBlob = (values: Float64Array): Buffer => Buffer.from(values.buffer, values.byteOffset, values.byteLength)
// A copy, because SQLite's buffers need not be aligned for doubles.
const fromBlob = (blob: Buffer): Float64Array => new Float64Array(new Uint8Array(blob).buffer)

export class Chunks {
  private readonly inserting: Statement
  private readonly endBefore: Statement

  constructor(private readonly database: Database) {
    const last = 'SELECT first + count FROM chunks WHERE run = ? AND scenario = ? AND first <= ? ORDER BY first DESC'
    this.inserting = database.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?, ?, ?)')
    this.endBefore = database.prepare(last).pluck()
  }

  /** Commits chunks together with the run's progress. A chunk that is there already counts for nothing. */
  add(run: number, scenario: number, ...chunks: Chunk[]): void {
    this.database
      .transaction(() => {
        let count = 0
        for (const chunk of chunks) {
          if (Number(this.endBefore.get(run, scenario, chunk.first)) > chunk.first) continue
          this.insert(run, scenario, chunk)
          count += chunk.count
        }
        this.database.prepare('UPDATE runs SET done = done + ? WHERE id = ?').run(count, run)
      })
      .immediate()
  }

  /** Replaces the chunks of the first `count` replications with one, whose tally is theirs merged. */
  fold(run: number, scenario: number, count: number, tally: Float64Array): void {
    const which = 'FROM chunks WHERE run = ? AND scenario = ? AND first < ?'
    const keptSql = `SELECT kept ${which} AND kept IS NOT NULL ORDER BY first`
    this.database
      .transaction(() => {
        const kept = this.database.prepare<number[], Buffer>(keptSql).pluck().all(run, scenario, count)
        this.database.prepare(`DELETE ${which}`).run(run, scenario, count)
        this.insert(run, scenario, { first: 0, count, tally, kept: fromBlob(Buffer.concat(kept)) })
      })
      .immediate()
  }

  ranges(run: number, scenario: number): ChunkRange[] {
    const sql = 'SELECT first, count FROM chunks WHERE run = ? AND scenario = ? ORDER BY first'
    return this.database.prepare<[number, number], ChunkRange>(sql).all(run, scenario)
  }

  get(run: number, scenario: number, first: number): Chunk {
    const sql = 'SELECT count, tally, kept FROM chunks WHERE run = ? AND scenario = ? AND first = ?'
    const row = this.database.prepare<number[], { count: number; tally: Buffer; kept: Buffer | null }>(sql)
    const { count, tally, kept } = row.get(run, scenario, first)!
    return { first, count, tally: fromBlob(tally), kept: kept && fromBlob(kept) }
  }

  /** One of the two blobs of each chunk from replication `from` on, in order and one at a time. */
  *read(
    run: number,
    scenario: number,
    part: 'tally' | 'kept',
    from = 0,
  ): Generator<ChunkRange & { values: Float64Array }> {
    const sql = `SELECT first, count, ${part} AS blob FROM chunks
      WHERE run = ? AND scenario = ? AND first >= ? AND ${part} IS NOT NULL ORDER BY first`
    const rows = this.database.prepare<number[], ChunkRange & { blob: Buffer }>(sql).iterate(run, scenario, from)
    for (const { first, count, blob } of rows) yield { first, count, values: fromBlob(blob) }
  }

  private insert(run: number, scenario: number, { first, count, tally, kept }: Chunk): void {
    this.inserting.run(run, scenario, first, count, toBlob(tally), kept && toBlob(kept))
  }
}
