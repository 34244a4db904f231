/** OMNeT++'s own file of vectors: declarations and attributes, among lines of `id [event] time value`. */
import { InputError } from '../../../src-shared/base/errors'
import { splitRecord } from '../table/delimited'
import { linesOf } from '../table/lines'
import type { Line } from '../table/row'
import { addSetting, vectorName, type Run, type Vector } from './vector'

export const isVectorFile = ([first = '', second = '']: string[]): boolean =>
  /^version \d+\s*$/.test(first) && /^(run |\s*$)/.test(second)

function* recordsOf(path: string, id: string, layout: string): Generator<Line> {
  let line = 0
  for (const text of linesOf(path)) {
    line++
    if (!text.trimStart().startsWith(id)) continue
    const [vector, ...cells] = text.trim().split(/\s+/)
    if (vector !== id) continue
    if (cells.length !== layout.length)
      throw new InputError(
        `line ${line} has ${cells.length} numbers after the vector's, not ${layout.length}; mend or remove the line`,
      )
    yield { cells: [cells[layout.indexOf('T')], cells[layout.indexOf('V')]], line }
  }
}

export function vectorsInFile(path: string): Vector[] {
  const vectors: Vector[] = []
  const run: Run = { settings: new Map() }
  let runs = 0
  for (const text of linesOf(path)) {
    if (/^\s*\d/.test(text)) continue
    const [keyword, key, value = '', name, layout = 'TV'] = splitRecord(text, ' ')!
    if (keyword === 'run' && ++runs > 1)
      throw new InputError('this OMNeT++ file holds several runs; give each as a file of its own')
    if (keyword === 'vector' && name) {
      const records = (): Iterable<Line> => recordsOf(path, key, layout)
      vectors.push({ id: key, name: vectorName(value, name), run, attributes: new Map(), records })
    } else if (keyword === 'attr' && vectors.length > 0) vectors.at(-1)!.attributes.set(key, value)
    else if (keyword === 'attr' || keyword === 'config') addSetting(run, key, value)
  }
  return vectors
}
