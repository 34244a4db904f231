import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll } from 'vitest'
import { analyzeFile } from '../../src-main/import/output/read'
import { createStreams } from '../../src-shared/math/random/streams'
import { analysisOptions } from '../../src-shared/work/analysis/reading'

const folder = mkdtempSync(join(tmpdir(), 'tare-tables-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

/** A file with this content, until the next call. */
export function saved(content: string | Uint8Array) {
  writeFileSync(join(folder, 'table'), content)
  return join(folder, 'table')
}

export async function analysisOf(path: string, options = {}) {
  const [{ analysis }] = await analyzeFile(path, analysisOptions.parse(options))
  return { ...analysis, by: Object.fromEntries(analysis.estimates.map((answer) => [answer.estimator, answer])) }
}

export const analysisOfLines = (lines: unknown[], options = {}) => analysisOf(saved(lines.join('\n')), options)

/** The arrivals, departures and waits of an M/M/1 queue with service rate 1, from empty. */
export function queueLog(count: number, load: number, replication = 0) {
  const streams = createStreams('queue log', 'xoshiro')
  const draws = streams.source('times').exponentials()
  streams.seek(replication)
  const [arrivals, departures, waits] = [0, 0, 0].map(() => new Float64Array(count))
  for (let i = 0, arrival = 0, free = 0; i < count; i++) {
    arrivals[i] = arrival += draws.next() / load
    waits[i] = Math.max(0, free - arrival)
    departures[i] = free = arrival + waits[i] + draws.next()
  }
  return { arrivals, departures, waits }
}
