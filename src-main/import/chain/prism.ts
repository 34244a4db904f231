/** PRISM's explicit files: transitions (.tra), state rewards (.srew) and labels (.lab). States count from 0. */
import { linesOf, requireCount, stateCount, type ChainType, type Entry, type Matrix, type TextFile } from './matrix'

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
  const entries = lines.map((line): Entry => {
    const [from, to, value] = line.fields
    return [line.whole(from, 0, states - 1, 'a state'), line.whole(to, 0, states - 1, 'a state'), line.value(value)]
  })
  const type = /^\s*#\s*Transitions \((CTMC|DTMC)\)/im.exec(file.text)?.[1].toLowerCase() as ChainType | undefined
  return { states, entries, type }
}

export function readStateRewards(file: TextFile, states: number): number[] {
  const [header, ...lines] = linesOf(file)
  if (header.value(header.fields[0]) !== states) {
    throw header.fault(
      `these rewards are for ${header.fields[0]} states and the chain has ${states}; use the same model's file`,
    )
  }
  requireCount(header, header.value(header.fields[1]), lines.length)
  const rewards = new Map<number, number>()
  for (const line of lines) {
    const [text, reward, extra] = line.fields
    if (extra) throw line.fault('a state reward is a state and a value; transition rewards cannot be used')
    const state = line.whole(text, 0, states - 1, 'a state')
    if (rewards.has(state)) throw line.fault(`state ${state} has a reward already; keep one`)
    rewards.set(state, line.value(reward))
  }
  return Array.from({ length: states }, (_, state) => rewards.get(state) ?? 0)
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
