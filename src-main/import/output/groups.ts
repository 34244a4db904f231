import type { DataFile } from '../../../src-shared/api/analyses'
import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import { readingOf, type AnalysisOptions, type Reading } from '../../../src-shared/work/analysis/reading'
import { Fields } from '../table/fields'
import { openTable } from '../table/open'
import { foldLabel } from '../table/table'
import { readCustomers } from './customers'
import type { Group } from './group'
import { readCycles, readSeries } from './observations'
import { propose } from './propose'
import { readSteps } from './steps'

const MAX_GROUPS = 1000

const readers = { cycles: readCycles, series: readSeries, steps: readSteps, customers: readCustomers }

async function readRows(path: string, given: Reading): Promise<Omit<Group, 'name' | 'by' | 'value' | 'files'>> {
  const table = await openTable(path, given)
  const { declared, notes } = table
  const proposal = propose(table, given)
  if (proposal.question) throw proposal.question
  const { reading, format } = proposal
  const kind = reading.kind!
  const fields = new Fields(table, reading)
  // In a file of vectors, `value` has already picked the vector.
  const columns: Reading = declared ? { ...reading, time: 'time', value: 'value' } : reading
  const { rows, quantity, unfinished = 0, replications: all } = readers[kind](fields, { ...proposal, reading: columns })
  const replications = all.filter(({ weights }) => weights.length > 0)
  if (replications.length < all.length)
    notes.push(`Replications with nothing to average, which are left out: ${all.length - replications.length}.`)
  if (unfinished > 0) fields.warnings.push(`Unfinished customers, who are in no average: ${formatCount(unfinished)}.`)
  return {
    kind,
    replications,
    labels: replications.map((_, place) => String(place + 1)),
    reading,
    format: declared?.format ?? format?.name ?? null,
    quantity: declared ? quantity.replace(/value$/, () => declared.quantity) : quantity,
    rows,
    unfinished,
    lost: null,
    notes,
    warnings: [...fields.warnings, ...proposal.doubts],
  }
}

async function levelsOf(path: string, by: string, options: Reading): Promise<string[]> {
  const fields = new Fields(await openTable(path, options), options)
  const labelOf = fields.label(by, 'by')
  const levels = new Map<string, string>()
  fields.scan((row) => {
    if (levels.set(foldLabel(labelOf(row)), labelOf(row)).size > MAX_GROUPS)
      throw new InputError(`"${by}" has more than the limit of ${MAX_GROUPS} values; filter with --where`, 'by')
  })
  return [...levels.values()]
}

/** Reads files into groups: for each value in turn, one for each level of `by`, in order of first appearance. */
export async function readGroups(files: DataFile[], options: AnalysisOptions): Promise<Group[]> {
  if (files.length > 1) throw new InputError('give one file')
  const [{ path }] = files
  const { by, values } = options
  const groups: Group[] = []
  for (const value of values ?? [options.value]) {
    const reading = { ...readingOf(options), value }
    for (const level of by ? await levelsOf(path, by, reading) : [undefined]) {
      const filter = by && `${by}=${level}`
      groups.push({
        name: [filter, values && value].filter(Boolean).join(', ') || null,
        by: by ? { column: by, level: level! } : null,
        value: values ? value! : null,
        files: [0],
        ...(await readRows(path, filter ? { ...reading, where: [...(reading.where ?? []), filter] } : reading)),
      })
    }
  }
  return groups
}
