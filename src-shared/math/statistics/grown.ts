import { InputError } from '../../base/errors'

/** The most values of one kind that a replication may keep. */
export const MOST_VALUES = 30_000_000

/** The most room that has been asked for. A trial resets it, and foresees from it whether a run would pass the limit. */
export const mostAsked = { length: 0, what: '' }

/** A copy with room for at least `length` values. */
export function grown(values: Float64Array, length: number, what: string): Float64Array {
  if (length > MOST_VALUES) {
    const mend = 'use smaller budgets and more replications'
    throw new InputError(`one replication passed the limit of ${MOST_VALUES} ${what}; ${mend}`, 'budgets')
  }
  if (length > mostAsked.length) Object.assign(mostAsked, { length, what })
  const copy = new Float64Array(Math.min(2 * length, MOST_VALUES))
  copy.set(values)
  return copy
}
