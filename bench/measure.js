import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/** Runs a command to its end, and throws if it fails. */
export function timeCommand(command, args, env = process.env) {
  const started = performance.now()
  const { status, stdout, stderr, error } = spawnSync(command, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed: ${error?.message ?? stderr}`)
  return { seconds: (performance.now() - started) / 1000, stdout }
}

export const TARE = join(import.meta.dirname, '..', 'bin', 'tare.js')

/** A new folder for one command: its database, and the environment in which its processes note their memory there. */
export function placeFor(folder) {
  const place = mkdtempSync(join(folder, 'run-'))
  const NODE_OPTIONS = `--import=${new URL('peak-memory.js', import.meta.url)}`
  return { place, db: join(place, 'tare.db'), env: { ...process.env, NODE_OPTIONS, BENCH_PEAKS: place } }
}

export function peakMegabytes(place) {
  const peaks = readdirSync(place).filter((name) => name.endsWith('.peak'))
  return Math.max(...peaks.map((name) => parseInt(name)))
}

/** The wall time of the built command line on a new database, and the peak memory of its largest process. */
export function timeTare(args, folder) {
  const { place, db, env } = placeFor(folder)
  const command = [TARE, ...args, '--json', ...(args.includes('--db') ? [] : ['--db', db])]
  return { ...timeCommand(process.execPath, command, env), megabytes: peakMegabytes(place) }
}
