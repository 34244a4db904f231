/** OMNeT++ results exported as CSV-R: a row for each attribute, and one for each vector, with its numbers in two cells. */
import { InputError } from '../../../src-shared/base/errors'
import { recordsIn, splitRecord } from '../table/delimited'
import { linesOf } from '../table/lines'
import type { Line } from '../table/row'
import { addSetting, vectorName, type Run, type Vector } from './vector'

/** A whole vector is on one line. */
const MAX_LINE_MEGABYTES = 100
const COLUMNS = ['run', 'type', 'module', 'name', 'attrname', 'attrvalue', 'vectime', 'vecvalue']

function placesIn(header: string, delimiter: string): number[] {
  const names = (splitRecord(header, delimiter) ?? []).map((name) => name.trim().toLowerCase())
  return COLUMNS.map((name) => names.indexOf(name))
}

/** The delimiter, if the line is the header of such a file. */
export const exportDelimiterOf = (header: string): string | undefined =>
  /vecvalue/i.test(header) ? [',', ';', '\t'].find((delimiter) => !placesIn(header, delimiter).includes(-1)) : undefined

function* recordsOf(times: string, values: string, line: number): Generator<Line> {
  const later = values.matchAll(/\S+/g)
  const uneven = (): InputError =>
    new InputError(`line ${line}: the vector has not as many values as times; export it again`)
  for (const [time] of times.matchAll(/\S+/g)) {
    const { value } = later.next()
    if (!value) throw uneven()
    yield { cells: [time, value[0]], line }
  }
  if (!later.next().done) throw uneven()
}

export function vectorsInExport(path: string, delimiter: string, header: string): Vector[] {
  const [runs, vectors] = [new Map<string, Run>(), new Map<string, Vector>()]
  const attributes = new Map<string, Map<string, string>>()
  const places = placesIn(header, delimiter)
  for (const { cells, line } of recordsIn(linesOf(path, MAX_LINE_MEGABYTES), delimiter)) {
    const [runName, type, module, name, key, value, times, values] = places.map((place) => cells[place]?.trim() ?? '')
    const run = runs.get(runName) ?? runs.set(runName, { settings: new Map() }).get(runName)!
    const id = `${runName} ${module} ${name}`
    const own = attributes.get(id) ?? attributes.set(id, new Map()).get(id)!
    if (/^(runattr|config)$/i.test(type)) addSetting(run, key, value)
    else if (/^attr$/i.test(type)) own.set(key, value)
    else if (/^vector$/i.test(type)) {
      const records = (): Iterable<Line> => recordsOf(times, values, line)
      vectors.set(id, { id, name: vectorName(module, name), run, attributes: own, records })
    }
  }
  return [...vectors.values()]
}
