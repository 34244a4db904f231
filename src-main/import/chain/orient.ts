import { InputError } from '../../../src-shared/base/errors'
import type { ChainType, Entry, Matrix } from './matrix'

export interface Reading {
  type: ChainType
  /** One to a pair of states, from row to column, in order. Rates have no diagonal. */
  entries: Entry[]
  notes: string[]
}

/** Relative to the size of a row: files commonly keep six digits or so. */
const TOLERANCE = 1e-5
/** Sums this near 1 are more likely badly rounded probabilities than rates. */
const NEAR = 0.03

const transpose = (entries: Entry[]): Entry[] => entries.map(([from, to, value]) => [to, from, value])

/** The place in an entry of the state that it is summed by. */
type Side = 0 | 1
const [ROW, COLUMN]: Side[] = [0, 1]

function sumsOf(entries: Entry[], states: number, side = ROW, of = (value: number): number => value): Float64Array {
  const sums = new Float64Array(states)
  for (const entry of entries) sums[entry[side]] += of(entry[2])
  return sums
}

/** The first row or column that does not sum to `target`, or -1. */
function firstOff(entries: Entry[], states: number, target: number, tolerance = TOLERANCE, side = ROW): number {
  const sizes = sumsOf(entries, states, side, Math.abs)
  return sumsOf(entries, states, side).findIndex((sum, at) => Math.abs(sum - target) > tolerance * sizes[at])
}

const sumsTo = (entries: Entry[], states: number, target: number, tolerance: number): boolean =>
  [ROW, COLUMN].some((side) => firstOff(entries, states, target, tolerance, side) < 0)

/** Repeats add up, as PRISM's transitions with different actions do. */
function merged(entries: Entry[]): Entry[] {
  const result: Entry[] = []
  for (const [from, to, value] of entries.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const last = result.at(-1)
    if (last?.[0] === from && last[1] === to) last[2] += value
    else result.push([from, to, value])
  }
  return result
}

function typeOf(entries: Entry[], states: number, normalize: boolean | undefined): ChainType {
  const diagonal = entries.filter(([from, to]) => from === to)
  if (diagonal.some(([, , value]) => value < 0)) return 'ctmc'
  return normalize || diagonal.length > 0 || sumsTo(entries, states, 1, NEAR) ? 'dtmc' : 'ctmc'
}

type Choices = { type?: ChainType; transposed?: boolean; normalize?: boolean }

function typeNote(type: ChainType, entries: Entry[], normalize: boolean | undefined): string {
  if (type === 'dtmc') return `Read as probabilities (dtmc)${normalize ? '' : ', from the sums'}.`
  const mayBeCounts = entries.every(([, , value]) => Number.isInteger(value) && value > 0)
  return `Read as rates (ctmc), since they are not probabilities.${mayBeCounts ? ' If they are counts of jumps, give --normalize.' : ''}`
}

/** The entries from row to column. @param target what they should sum to, if anything */
function fromRows(
  matrix: Matrix,
  entries: Entry[],
  target: number | undefined,
  given: Choices,
  notes: string[],
): Entry[] {
  if (given.transposed !== undefined) return given.transposed ? transpose(entries) : entries
  const tolerance = given.normalize ? NEAR : TOLERANCE
  const [rowsSum, columnsSum] = [ROW, COLUMN].map(
    (side) => target !== undefined && firstOff(entries, matrix.states, target, tolerance, side) < 0,
  )
  if (columnsSum && !rowsSum) {
    notes.push(`The columns sum to ${target} and the rows do not, so the matrix was transposed.`)
    return transpose(entries)
  }
  if (!matrix.isDirected && rowsSum === columnsSum)
    notes.push('The sums cannot show whether the matrix is transposed: each row was taken as the jumps out of a state.')
  return entries
}

function requireSums(entries: Entry[], states: number, target: number, mend: string): void {
  const off = firstOff(entries, states, target)
  if (off < 0) return
  const sum = +sumsOf(entries, states)[off].toPrecision(10)
  throw new InputError(`the entries for state ${off} (counting from 0) sum to ${sum}, not ${target}; ${mend}`)
}

function probabilities(matrix: Matrix, written: Entry[], given: Choices, notes: string[]): Entry[] {
  const { states } = matrix
  const total = sumsTo(written, states, 100, NEAR) ? 100 : 1
  if (total === 100) notes.push('The entries are read as percentages.')
  const entries = fromRows(matrix, written, total, given, notes)
  if (!given.normalize)
    requireSums(
      entries,
      states,
      total,
      'give --normalize if they are rounded or are counts, or set the type to ctmc if they are rates',
    )
  const sums = sumsOf(entries, states)
  const empty = sums.findIndex((sum) => !(sum > 0))
  if (empty >= 0)
    throw new InputError(
      `state ${empty} (counting from 0) has no jump to scale; give it one, to itself if it is never left`,
    )
  if (firstOff(entries, states, total, 1e-12) >= 0)
    notes.push(
      given.normalize
        ? 'Each row was scaled to sum to 1.'
        : 'The probabilities were rounded, so each row was scaled to sum to 1.',
    )
  return entries.map(([from, to, value]) => [from, to, value / sums[from]])
}

function rates(matrix: Matrix, written: Entry[], given: Choices, notes: string[]): Entry[] {
  const hasDiagonal = written.some(([, , value]) => value < 0)
  const entries = fromRows(matrix, written, hasDiagonal ? 0 : undefined, given, notes)
  if (given.normalize) notes.push('Rates are not scaled. The diagonal is taken to be whatever makes a row sum to 0.')
  else if (hasDiagonal) requireSums(entries, matrix.states, 0, 'mend it, or give --normalize to ignore the diagonal')
  if (entries.some(([from, to, value]) => from === to && value > 0))
    notes.push('Rates from a state to itself change nothing, and were left out.')
  return entries.filter(([from, to]) => from !== to)
}

/** Works out whether a matrix holds rates or probabilities, and which way round, unless the user says. */
export function orient(matrix: Matrix, given: Choices): Reading {
  const entries = matrix.entries.filter(([, , value]) => value !== 0)
  const declared = given.type ?? matrix.type
  const type = declared ?? typeOf(entries, matrix.states, given.normalize)
  const negative = entries.find(([from, to, value]) => value < 0 && (from !== to || type === 'dtmc'))
  if (negative) {
    throw new InputError(
      `the entry for states ${negative[0]} and ${negative[1]} is ${negative[2]}; only the diagonal of rates may be negative`,
    )
  }
  const notes = [...(matrix.notes ?? []), ...(declared ? [] : [typeNote(type, entries, given.normalize)])]
  return { type, entries: merged((type === 'dtmc' ? probabilities : rates)(matrix, entries, given, notes)), notes }
}
