/** An OMNeT++ output vector, whichever file it came from. */
import type { Line } from '../table/row'

export interface Run {
  /** Its attributes and settings. */
  settings: Map<string, string>
}

export interface Vector {
  id: string
  /** The module's path and the vector's name, without `:vector`. */
  name: string
  run: Run
  attributes: Map<string, string>
  /** Lines of a time and a value. */
  records(): Iterable<Line>
}

export const vectorName = (module: string, name: string): string => `${module}.${name.replace(/:vector$/, '')}`

/** Settings are listed from the most specific section, so the first applies. */
export function addSetting({ settings }: Run, key: string, value: string): void {
  if (!settings.has(key)) settings.set(key, value)
}
