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

function rowSums(entries: Entry[], states: number, of = (value: number): number => value): Float64Array {
  const sums = new Float64Array(states)
  for (const [from, , value] of entries) sums[from] += of(value)
  return sums
}

/** The first row that does not sum to `target`, or -1. */
function offRow(entries: Entry[], states: number, target: number, tolerance = TOLERANCE): number {
  const sizes = rowSums(entries, states, Math.abs)
  return rowSums(entries, states).findIndex((sum, row) => Math.abs(sum - target) > tolerance * sizes[row])
}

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

function typeOf(entries: Entry[], states: number): ChainType {
  const diagonal = entries.filter(([from, to]) => from === to)
  if (diagonal.some(([, , value]) => value < 0)) return 'ctmc'
  const nearlyStochastic = [entries, transpose(entries)].some((way) => offRow(way, states, 1, NEAR) < 0)
  return nearlyStochastic || diagonal.length > 0 ? 'dtmc' : 'ctmc'
}

/** Works out whether a matrix holds rates or probabilities, and which way round, unless the user says. */
export function orient(matrix: Matrix, given: { type?: ChainType; transposed?: boolean }): Reading {
  const { states } = matrix
  let entries = matrix.entries.filter(([, , value]) => value !== 0)
  const negative = entries.find(([from, to, value]) => value < 0 && from !== to)
  if (negative) {
    throw new InputError(
      `the entry for states ${negative[0]} and ${negative[1]} is ${negative[2]}; only the diagonal of rates may be negative`,
    )
  }
  const declared = given.type ?? matrix.type
  const type = declared ?? typeOf(entries, states)
  const notes = declared
    ? []
    : [
        type === 'dtmc'
          ? 'Read as probabilities (dtmc), from the sums.'
          : 'Read as rates (ctmc), since they are not probabilities.',
      ]
  const target = type === 'dtmc' ? 1 : 0
  const hasSums = type === 'dtmc' || entries.some(([, , value]) => value < 0)
  const onlyColumnsSum =
    hasSums && offRow(entries, states, target) >= 0 && offRow(transpose(entries), states, target) < 0
  if (given.transposed ?? onlyColumnsSum) entries = transpose(entries)
  if (given.transposed === undefined) {
    if (onlyColumnsSum) notes.push(`The columns sum to ${target} and the rows do not, so the matrix was transposed.`)
    else if (!matrix.type && (!hasSums || offRow(transpose(entries), states, target) < 0)) {
      notes.push(
        'The sums cannot show whether the matrix is transposed: each row was taken as the jumps out of a state.',
      )
    }
  }
  const sums = rowSums(entries, states)
  const off = hasSums ? offRow(entries, states, target) : -1
  if (off >= 0) {
    const mend =
      type === 'dtmc'
        ? 'give more digits or fractions such as 1/3, or set the type to ctmc if these are rates'
        : 'mend it, or put 0 all along the diagonal'
    throw new InputError(
      `the entries for state ${off} (counting from 0) sum to ${+sums[off].toPrecision(10)}, not ${target}; ${mend}`,
    )
  }
  if (type === 'dtmc') {
    if (offRow(entries, states, 1, 1e-12) >= 0)
      notes.push('The probabilities were rounded, so each row was scaled to sum to 1.')
    return { type, entries: merged(entries.map(([from, to, value]) => [from, to, value / sums[from]])), notes }
  }
  if (entries.some(([from, to, value]) => from === to && value > 0)) {
    notes.push('Rates from a state to itself change nothing, and were left out.')
  }
  return { type, entries: merged(entries.filter(([from, to]) => from !== to)), notes }
}
