/** PRISM's explicit files: transitions (.tra), states (.sta), state rewards (.srew) and labels (.lab). States count from 0. */
import {
  jumpIn,
  linesOf,
  requireCount,
  rewardsIn,
  stateCount,
  type ChainType,
  type Matrix,
  type TextFile,
  type Variables,
} from './matrix'

export const isTransitions = ({ name, text }: TextFile): boolean =>
  /\.tra$/i.test(name) || /^\s*#\s*Transitions/i.test(text)

export function readTransitions(file: TextFile): Matrix {
  const [header, ...lines] = linesOf(file)
  if (header.fields.length !== 2) {
    throw header.fault(
      'a chain starts with two numbers, of states and of transitions; export a DTMC or a CTMC, not an MDP',
    )
  }
  const states = stateCount(header, header.fields[0])
  requireCount(header, header.value(header.fields[1]), lines.length)
  const entries = lines.map((line) => jumpIn(line, states))
  const type = /^\s*#\s*Transitions \((CTMC|DTMC)\)/im.exec(file.text)?.[1].toLowerCase() as ChainType | undefined
  return { states, entries, type, isDirected: true }
}

export function readStateRewards(file: TextFile, states: number): number[] {
  const [header, ...lines] = linesOf(file)
  if (header.value(header.fields[0]) !== states) {
    throw header.fault(
      `these rewards are for ${header.fields[0]} states and the chain has ${states}; use the same model's file`,
    )
  }
  requireCount(header, header.value(header.fields[1]), lines.length)
  return rewardsIn(lines, states)
}

/** The model's variables in each state: a header `(x,y)`, then lines `0:(1,false)`. */
export function readStates(file: TextFile, states: number): Variables {
  const [header, ...lines] = linesOf(file)
  const names = /^\s*\((.+)\)\s*$/.exec(header.text)?.[1].split(',')
  if (!names) throw header.fault('a file of states starts with the names of the variables, as in (x,y)')
  if (lines.length !== states)
    throw header.fault(`${lines.length} states follow and the chain has ${states}; use the same model's file`)
  const values = new Map<number, number[]>()
  for (const line of lines) {
    const [, index, list] = /^\s*(\S+)\s*:\s*\((.*)\)\s*$/.exec(line.text) ?? []
    const cells = list?.split(',').map((cell) => cell.trim())
    if (cells?.length !== names.length)
      throw line.fault(`a state is its number and ${names.length} values, as in 0:(1,2)`)
    const state = line.whole(index, 0, states - 1, 'a state')
    if (values.has(state)) throw line.fault(`state ${state} is listed already; keep one`)
    values.set(
      state,
      cells.map((cell) => (/^(true|false)$/i.test(cell) ? +/^t/i.test(cell) : line.value(cell))),
    )
  }
  return new Map(names.map((name, place) => [name.trim(), (state) => values.get(state)![place]]))
}

/** The states that carry each label. */
export function readLabels(file: TextFile, states: number): Map<string, Set<number>> {
  const [header, ...lines] = linesOf(file)
  const declared = new Map([...header.text.matchAll(/(\d+)="([^"]*)"/g)].map(([, index, name]) => [index, name]))
  if (declared.size === 0) throw header.fault('a label file starts with its names, as in 0="init" 1="deadlock"')
  const labels = new Map([...declared.values()].map((name) => [name, new Set<number>()]))
  for (const line of lines) {
    const [text, ...indices] = line.text
      .trim()
      .split(/[:\s]+/)
      .filter(Boolean)
    const state = line.whole(text, 0, states - 1, 'a state')
    for (const index of indices) {
      if (!declared.has(index))
        throw line.fault(`label ${index} is not declared on line ${header.number}; add it there`)
      labels.get(declared.get(index)!)!.add(state)
    }
  }
  return labels
}
