import type { Database, Statement } from 'better-sqlite3'
import type { Chunk, ChunkRange } from '../../src-shared/work/experiment/chunk'

export const toBlob = (values: Float64Array): Buffer => Buffer.from(values.buffer, values.byteOffset, values.byteLength)
// A copy, because SQLite's buffers need not be aligned for doubles.
const fromBlob = (blob: Buffer): Float64Array => new Float64Array(new Uint8Array(blob).buffer)

export class Chunks {
  private readonly inserting: Statement
  private readonly getting: Statement<number[], { count: number; tally: Buffer; kept: Buffer | null }>
  private readonly endBefore: Statement
  private readonly advancing: Statement

  constructor(private readonly database: Database) {
    const last = 'SELECT first + count FROM chunks WHERE run = ? AND scenario = ? AND first <= ? ORDER BY first DESC'
    this.inserting = database.prepare('INSERT INTO chunks VALUES (?, ?, ?, ?, ?, ?)')
    this.getting = database.prepare(
      'SELECT count, tally, CASE WHEN ? THEN kept END AS kept FROM chunks WHERE run = ? AND scenario = ? AND first = ?',
    )
    this.endBefore = database.prepare(last).pluck()
    this.advancing = database.prepare('UPDATE runs SET done = done + ? WHERE id = ?')
  }

  /** Commits a chunk together with the run's progress. One that is there already counts for nothing. */
  add(run: number, scenario: number, chunk: Chunk): void {
    this.database
      .transaction(() => {
        if (Number(this.endBefore.get(run, scenario, chunk.first)) > chunk.first) return
        this.insert(run, scenario, chunk)
        this.advancing.run(chunk.count, run)
      })
      .immediate()
  }

  /** Replaces the chunks of the first `count` replications with one that has their tally. */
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

  /** The chunk that starts at this replication. Its kept estimates, which may take megabytes, can be left out. */
  get(run: number, scenario: number, first: number, { withKept = true } = {}): Chunk | null {
    const row = this.getting.get(+withKept, run, scenario, first)
    return row ? { first, count: row.count, tally: fromBlob(row.tally), kept: row.kept && fromBlob(row.kept) } : null
  }

  /** The kept estimates of each chunk that has some, in order and one at a time. */
  *kept(run: number, scenario: number): Generator<{ first: number; values: Float64Array }> {
    const sql = 'SELECT first, kept FROM chunks WHERE run = ? AND scenario = ? AND kept IS NOT NULL ORDER BY first'
    const rows = this.database.prepare<number[], { first: number; kept: Buffer }>(sql).iterate(run, scenario)
    for (const { first, kept } of rows) yield { first, values: fromBlob(kept) }
  }

  private insert(run: number, scenario: number, { first, count, tally, kept }: Chunk): void {
    this.inserting.run(run, scenario, first, count, toBlob(tally), kept && toBlob(kept))
  }
}
