/** Storm's explicit files. Unlike PRISM's they give no counts, and the transitions start with the kind of model. */
import { MAX_STATES } from '../../../src-shared/models/markov/spec'
import { jumpIn, linesOf, type Matrix, type TextFile } from './matrix'

/** Under another name than .tra, the kind of model may as well be the title of a matrix. */
export function isStorm({ name, text }: TextFile): boolean {
  const [kind = '', ...lines] = text
    .slice(0, 1000)
    .trim()
    .split(/\s*[\r\n]\s*/)
  const isList = lines.length !== 3 && /^\d+\s+\d+\s+\S+$/.test(lines[0] ?? '')
  return /^(dtmc|ctmc|mdp|ma)$/i.test(kind) && (/\.tra$/i.test(name) || isList)
}

export const hasStormLabels = ({ text }: TextFile): boolean => /^\s*#DECLARATION/i.test(text)

export function readStormTransitions(file: TextFile): Matrix {
  const [header, ...lines] = linesOf(file)
  const type = header.text.trim().toLowerCase()
  if (type !== 'dtmc' && type !== 'ctmc') throw header.fault('a chain starts with dtmc or ctmc; export one of those')
  const entries = lines.map((line) => {
    if (line.fields.length > 3) throw line.fault('a transition is two states and a value; remove the rest')
    return jumpIn(line, MAX_STATES)
  })
  const states = entries.reduce((most, [from, to]) => Math.max(most, from + 1, to + 1), 0)
  if (states < 2) throw header.fault('a chain has two states or more; list their transitions below')
  return { states, entries, type, isDirected: true }
}

/** The states that carry each label: the names between #DECLARATION and #END, then lines of a state and its labels. */
export function readStormLabels(file: TextFile, states: number): Map<string, Set<number>> {
  const end = file.text.split(/\r\n?|\n/).findIndex((text) => /^\s*#END/i.test(text)) + 1
  const lines = linesOf(file)
  const names = lines.filter(({ number }) => number < end).flatMap(({ fields }) => fields)
  const labels = new Map(names.map((name) => [name, new Set<number>()]))
  for (const line of lines.filter(({ number }) => number > end)) {
    const [text, ...carried] = line.fields
    const state = line.whole(text, 0, states - 1, 'a state')
    for (const name of carried) {
      if (!labels.has(name)) throw line.fault(`the label "${name.slice(0, 40)}" is not declared; add it above #END`)
      labels.get(name)!.add(state)
    }
  }
  return labels
}
