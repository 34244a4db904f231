const MOST_ITEMS = 20
const MOST_CHARACTERS = 80

/** The start of a list, for a message: a file may hold any number of names, of any length. */
export function listSome(items: string[], most = MOST_ITEMS): string {
  const shown = items.slice(0, most).map((item) => item.slice(0, MOST_CHARACTERS))
  return shown.join(', ') + (items.length > most ? ` and ${items.length - most} more` : '')
}
