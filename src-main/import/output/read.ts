import { InputError } from '../../../src-shared/base/errors'
import { formatCount } from '../../../src-shared/base/format'
import type { Analysis } from '../../../src-shared/work/analysis/analysis'
import { analyze } from '../../../src-shared/work/analysis/analyze'
import { withCut } from '../../../src-shared/work/analysis/cut'
import type { AnalysisOptions, Reading } from '../../../src-shared/work/analysis/reading'
import { Fields } from '../table/fields'
import { openTable } from '../table/open'
import { foldLabel } from '../table/table'
import { readCustomers } from './customers'
import { readCycles, readSeries } from './observations'
import { propose } from './propose'
import { readSteps } from './steps'

const MAX_GROUPS = 50

export interface AnalyzedFile {
  /** As `column=value`; null unless the rows were grouped. */
  group: string | null
  /** All that was given or proposed, which is enough to make the analysis again. */
  options: AnalysisOptions
  analysis: Analysis
}

const readers = { cycles: readCycles, series: readSeries, steps: readSteps, customers: readCustomers }

async function analyzeRows(
  path: string,
  { confidence, precision, cut, ...given }: AnalysisOptions,
): Promise<Omit<AnalyzedFile, 'group'>> {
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
  const findings = analyze({ kind, replications }, { confidence, precision })
  if (unfinished > 0)
    findings.warnings.push(
      `Unfinished customers (still in the system, turned away or gone unserved), who are in no average: ${formatCount(unfinished)}.`,
    )
  findings.warnings.push(...fields.warnings, ...proposal.doubts)
  const options = { ...reading, confidence, precision, cut }
  const analysis = {
    format: declared?.format ?? format?.name ?? null,
    quantity: declared ? quantity.replace(/value$/, () => declared.quantity) : quantity,
    rows,
    unfinished,
    notes,
    ...findings,
  }
  return { options, analysis: withCut(analysis, options) }
}

async function groupsOf(path: string, by: string, options: Reading): Promise<string[]> {
  const fields = new Fields(await openTable(path, options), options)
  const labelOf = fields.label(by, 'by')
  const groups = new Map<string, string>()
  fields.scan((row) => {
    const label = labelOf(row)
    if (groups.set(foldLabel(label), `${by}=${label}`).size > MAX_GROUPS)
      throw new InputError(
        `"${by}" has more than the limit of ${MAX_GROUPS} values; filter with --where, or give it as --replication`,
        'by',
      )
  })
  return [...groups.values()]
}

/** Reads and analyzes a file: once, or once for each value of `by`. */
export async function analyzeFile(path: string, { by, ...options }: AnalysisOptions): Promise<AnalyzedFile[]> {
  if (!by) return [{ group: null, ...(await analyzeRows(path, options)) }]
  const analyses: AnalyzedFile[] = []
  for (const group of await groupsOf(path, by, options)) {
    const analyzed = await analyzeRows(path, { ...options, where: [...(options.where ?? []), group] }).catch(
      (error) => {
        throw error instanceof InputError ? new InputError(`for ${group}, ${error.reason}`, error.field) : error
      },
    )
    analyses.push({ group, ...analyzed })
  }
  return analyses
}
