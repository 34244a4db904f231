/** A bundle is gzipped JSON: `{ tare: "bundle", format, runs }`, each run with every row that the database holds of it. */
import { readFile } from 'node:fs/promises'
import { promisify } from 'node:util'
import { gunzip, gzip } from 'node:zlib'
import { z } from 'zod'
import { InputError, messageOf } from '../../src-shared/base/errors'
import { parseWith } from '../../src-shared/base/schema-errors'
import { runText } from '../../src-shared/views/report/text'
import { isActive, runKinds, runStatuses, type RunHeader } from '../../src-shared/work/experiment/run'
import { LATER_PARTS } from '../store/bundles'
import type { Store } from '../store/store'

const FORMAT = 2
const MAX_MEGABYTES = 500

const value = z.union([z.string(), z.number(), z.null()])
const rows = z.array(z.record(z.string(), value))
const header = z.looseObject({ tare: z.literal('bundle'), format: z.int() })
const run = z.object({ kind: z.enum(runKinds), status: z.enum(runStatuses) }).catchall(value)
const bundle = header.extend({
  runs: z.array(
    z.strictObject({
      runs: z.array(run).length(1),
      scenarios: rows,
      chunks: rows,
      summaries: rows,
      pairs: rows,
      samples: rows.optional(),
      mismatches: rows.optional(),
    }),
  ),
})

export function bundleOf(store: Store, ids: number[]): Promise<Uint8Array> {
  const parts: string[] = []
  let size = 0
  // The oldest format that can hold the runs, so that older programs read all that they can.
  let format = 1
  for (const id of ids) {
    const dump = store.bundles.dump(id)
    if (LATER_PARTS.some((table) => table in dump)) format = FORMAT
    parts.push(JSON.stringify(dump))
    size += parts.at(-1)!.length
    if (size > MAX_MEGABYTES * 1e6)
      throw new InputError(`a bundle holds at most ${MAX_MEGABYTES} MB; export fewer runs at a time`)
  }
  return promisify(gzip)(`{"tare":"bundle","format":${format},"runs":[${parts}]}`)
}

async function readBundle(path: string): Promise<z.output<typeof bundle>> {
  const packed = await readFile(path).catch((error) => {
    throw new InputError(`cannot read ${path} (${error.code}); check the path`)
  })
  let json: z.output<typeof header>
  try {
    json = header.parse(
      JSON.parse(String(await promisify(gunzip)(packed, { maxOutputLength: MAX_MEGABYTES * 2 ** 20 }))),
    )
  } catch {
    throw new InputError(`${path} is not a whole Tare bundle; make one with "tare export ID --out FILE.tare"`)
  }
  if (json.format > FORMAT)
    throw new InputError(`${path} has format ${json.format}, and this Tare reads ${FORMAT}; upgrade Tare`)
  return parseWith(bundle, json)
}

export async function importBundle(store: Store, path: string): Promise<RunHeader[]> {
  const { runs } = await readBundle(path)
  const loadAll = store.database.transaction(() =>
    runs.map((dump) => {
      // Nothing here is working on a run that was exported while it ran.
      if (isActive(dump.runs[0].status)) dump.runs[0].status = 'interrupted'
      const id = store.bundles.load(dump)
      // A run that cannot be shown must not get into the history.
      runText(store.runs.get(id))
      return store.runs.header(id)
    }),
  )
  try {
    return loadAll.immediate()
  } catch (error) {
    const isDatabaseFault = /^SQLITE_(?!CONSTRAINT|MISMATCH)/.test((error as { code?: string }).code ?? '')
    throw isDatabaseFault ? error : new InputError(`${path} is damaged (${messageOf(error)}); export it again`)
  }
}
