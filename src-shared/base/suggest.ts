import { closest, distance } from 'fastest-levenshtein'

const MOST_LISTED = 40

/** The mend for an unknown name: the nearest known one if it is near, else the whole list. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'remove it'
  // Comparing costs the product of the lengths.
  const nearest = closest(name.slice(0, 200), [...known])
  const isNear = distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, nearest.length / 3)
  const others = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : ''
  return isNear ? `did you mean "${nearest}"?` : `use one of ${known.slice(0, MOST_LISTED).join(', ')}${others}`
}
