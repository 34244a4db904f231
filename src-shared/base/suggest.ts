import { closest, distance } from 'fastest-levenshtein'

/** The mend for an unknown name: the nearest known one if it is near, else the whole list. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'remove it'
  const nearest = closest(name, [...known])
  const isNear = distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, nearest.length / 3)
  return isNear ? `did you mean "${nearest}"?` : `use one of ${known.join(', ')}`
}
