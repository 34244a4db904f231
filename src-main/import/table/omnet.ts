/** OMNeT++ output vectors: declarations and attributes, among lines of `id [event] time value`. */
import { InputError } from '../../../src-shared/base/errors'
import type { Reading } from '../../../src-shared/work/analysis/reading'
import { splitRecord } from './delimited'
import { linesOf } from './lines'
import { fold, headOf, type Row, type Table } from './table'

interface Vector {
  id: string
  name: string
  layout: string
  held: boolean
}

const SECONDS: Record<string, number> = { ps: 1e-12, ns: 1e-9, us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, d: 86400 }
const isData = (text: string): boolean => /^\d/.test(text)

function durationOf(text: string | undefined): number | undefined {
  const parts = [...(text ?? '').matchAll(/([\d.]+(?:e[-+]?\d+)?)\s*([a-z]*)/g)]
  const seconds = parts.reduce((total, [, amount, unit]) => total + Number(amount) * SECONDS[unit || 's'], 0)
  return seconds > 0 ? seconds : undefined
}

export function isVectorFile(path: string): boolean {
  const [first = '', second = ''] = linesOf(path)
  return /^version \d+\s*$/.test(first) && /^(run |\s*$)/.test(second)
}

function declarationsOf(path: string): { vectors: Vector[]; settings: Map<string, string> } {
  const vectors: Vector[] = []
  const settings = new Map<string, string>()
  for (const text of linesOf(path)) {
    if (isData(text)) continue
    const [keyword, key, value, name, layout = 'TV'] = splitRecord(text, ' ')!
    if (keyword === 'vector' && name)
      vectors.push({ id: key, name: `${value}.${name.replace(/:vector$/, '')}`, layout, held: false })
    else if (keyword === 'attr' && key === 'interpolationmode' && vectors.length > 0)
      vectors.at(-1)!.held = value === 'sample-hold'
    // Settings are listed from the most specific section, so the first applies.
    else if (keyword === 'config' && !settings.has(key)) settings.set(key, value)
  }
  return { vectors, settings }
}

/** The one vector that `wanted` names, in full or by its last parts. */
export function openVector(path: string, wanted: string | undefined): Table {
  const { vectors, settings } = declarationsOf(path)
  if (vectors.length === 0) throw new InputError('this OMNeT++ file declares no vectors; give the .vec file')
  const ending = `.${wanted?.replace(/:vector$/, '').toLowerCase()}`
  const matches = vectors.filter(
    ({ id, name }) =>
      !wanted || id === wanted || `.${name.toLowerCase()}`.endsWith(ending) || fold(name) === fold(wanted),
  )
  if (matches.length !== 1) {
    const names = (matches.length > 0 ? matches : vectors).slice(0, 30).map(({ name }) => name)
    throw new InputError(`choose a vector: give --value with one of ${names.join(', ')}`, 'value')
  }
  const [{ id, name, layout, held }] = matches
  function* rows(): Generator<Row> {
    let line = 0
    for (const text of linesOf(path)) {
      line++
      if (!text.startsWith(id)) continue
      const [vector, ...cells] = text.trim().split(/\s+/)
      if (vector !== id) continue
      if (cells.length !== layout.length)
        throw new InputError(
          `line ${line} has ${cells.length} numbers after the vector's, not ${layout.length}; mend or remove the line`,
        )
      yield { cells: [cells[layout.indexOf('T')], cells[layout.indexOf('V')]], line }
    }
  }
  const end = durationOf(settings.get('sim-time-limit'))
  const reading: Reading = held
    ? { kind: 'steps', time: 'time', value: 'value', end }
    : { kind: 'series', value: 'value' }
  const notes =
    held && end ? ['The end is the sim-time-limit, unless --end is given. Give it if the run stopped sooner.'] : []
  return {
    columns: ['time', 'value'],
    head: headOf(rows()),
    rows,
    notes,
    declared: { format: 'OMNeT++ vectors', quantity: name, reading },
  }
}
