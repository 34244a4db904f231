/** One OMNeT++ vector, in all the runs that a file holds, as a table of times and values. */
import { InputError } from '../../../src-shared/base/errors'
import { listSome } from '../list'
import { isNamed } from '../output/names'
import { linesOf } from '../table/lines'
import type { Line } from '../table/row'
import { fold, tableOfLines, type Table } from '../table/table'
import { isVectorFile, vectorsInFile } from './omnet-vec'
import { exportDelimiterOf, vectorsInExport } from './scavetool'
import type { Run, Vector } from './vector'

const OPENING_LINES = 10
const SECONDS: Record<string, number> = { ps: 1e-12, ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, d: 86400 }

function timeLimitOf({ settings }: Run): number | undefined {
  const parts = [...(settings.get('sim-time-limit') ?? '').matchAll(/([\d.]+(?:e[-+]?\d+)?)\s*([a-z]*)/g)]
  const seconds = parts.reduce((total, [, amount, unit]) => total + Number(amount) * SECONDS[unit || 's'], 0)
  return seconds > 0 ? seconds : undefined
}

const scenarioOf = ({ settings }: Run): string =>
  `${settings.get('configname') ?? ''} ${settings.get('iterationvars') ?? ''}`.trim()

/** The vectors that `wanted` names, in full or by its last parts: one in each run. */
function chosenAmong(vectors: Vector[], wanted: string | undefined): Vector[] {
  if (vectors.length === 0) throw new InputError('this OMNeT++ file declares no vectors; give the .vec file')
  const ending = `.${wanted?.replace(/:vector$/, '').toLowerCase()}`
  const matches = vectors.filter(
    ({ id, name }) =>
      !wanted || id === wanted || `.${name.toLowerCase()}`.endsWith(ending) || fold(name) === fold(wanted),
  )
  const names = [...new Set((matches.length > 0 ? matches : vectors).map(({ name }) => name))]
  if (matches.length > 0 && names.length === 1 && new Set(matches.map(({ run }) => run)).size === matches.length)
    return matches
  throw new InputError(`choose a vector: give --value with one of ${listSome(names)}`, 'value')
}

/** The value that holds on average between two records, for the modes in which it is not the earlier one. */
const BETWEEN: Record<string, (earlier: string, later: string) => string> = {
  'backward-sample-hold': (_, later) => later,
  linear: (earlier, later) => String((Number(earlier) + Number(later)) / 2),
}

function* linesOfVectors(vectors: Vector[], mode: string): Generator<Line> {
  for (const [place, { run, records }] of vectors.entries()) {
    const labels = [run.settings.get('repetition') ?? String(place), scenarioOf(run)]
    let last: Line | undefined
    for (const record of records()) {
      if (last && mode in BETWEEN) last.cells[1] = BETWEEN[mode](last.cells[1], record.cells[1])
      if (last) yield last
      last = { cells: [...record.cells, ...labels], line: record.line }
    }
    if (last) yield last
  }
}

function tableOf(all: Vector[], wanted: string | undefined): Table {
  const vectors = chosenAmong(all, wanted)
  const [{ name, attributes, run }] = vectors
  const isEnum = attributes.has('enum') || attributes.get('type') === 'enum'
  const mode = attributes.get('interpolationmode') ?? (isEnum ? 'sample-hold' : '')
  const { head, ...table } = tableOfLines(['time', 'value'], () => linesOfVectors(vectors, mode))
  const isHeld = mode
    ? mode !== 'none'
    : !isNamed(name, 'observation') && head.every(([, value]) => Number.isInteger(Number(value)))
  const isOneLimit = vectors.every((vector) => timeLimitOf(vector.run) === timeLimitOf(run))
  const doubt = isHeld
    ? 'The vector has no interpolation mode. It holds whole numbers, so each is weighted by the time that it holds. If they are observations, give --kind series; if not, --kind steps.'
    : 'The vector has no interpolation mode, and is read as observations, which --kind series confirms. If each value holds until the next time, give --kind steps.'
  return {
    ...table,
    head: head.map((cells) => cells.slice(0, 2)),
    derived: { scenario: (row) => row.text(3), ...(vectors.length > 1 && { replication: (row) => row.text(2) }) },
    tool: 'OMNeT++ vectors',
    declared: {
      quantity: name,
      vectors: [...new Set(all.map(({ name }) => name))],
      reading: { kind: isHeld ? 'steps' : 'series' },
      end: isOneLimit && !(mode in BETWEEN) ? timeLimitOf(run) : undefined,
      doubt: mode ? undefined : doubt,
    },
  }
}

/** Undefined unless the file is one of OMNeT++'s. */
export function openVectors(path: string, wanted: string | undefined): Table | undefined {
  const opening: string[] = []
  for (const text of linesOf(path)) {
    const delimiter = exportDelimiterOf(text)
    if (delimiter) return tableOf(vectorsInExport(path, delimiter, text), wanted)
    if (opening.push(text) === OPENING_LINES) break
  }
  return isVectorFile(opening) ? tableOf(vectorsInFile(path), wanted) : undefined
}
