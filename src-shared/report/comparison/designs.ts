import type { Run } from '../../experiment/run'
import { distinct } from '../selection'

export interface DesignDifference {
  path: string
  /** One to a run; null where its design lacks the field. */
  values: unknown[]
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** A list of plain values, such as the budgets or a matrix row, counts as one field. */
function leaves(value: unknown, path: string[] = []): [string, unknown][] {
  if (!isObject(value) || (Array.isArray(value) && !value.some(isObject))) return [[path.join('.'), value]]
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, [...path, key]))
}

export function designDifferences(runs: Run[]): DesignDifference[] {
  const designs = runs.map((run) => new Map(leaves(run.design)).set('engine', run.engineVersion))
  return distinct(designs.flatMap((design) => [...design.keys()]))
    .filter((path) => path !== 'name' && path !== 'description')
    .map((path) => ({ path, values: designs.map((design) => design.get(path) ?? null) }))
    .filter(({ values }) => distinct(values.map((value) => JSON.stringify(value))).length > 1)
}
