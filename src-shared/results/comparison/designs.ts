import type { Run } from '../../work/experiment/run'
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

/** Labels, and the parts of an experiment that an estimate does not use. */
const IRRELEVANT = /^(name|description|experiment\.(name|description|estimators|budgets|replications|seed|confidence))$/

const differ = (values: unknown[]): boolean => distinct(values.map((value) => JSON.stringify(value))).length > 1

/** Runs of different kinds have no fields in common, so a field is listed only if runs of one kind differ in it. */
export function designDifferences(runs: Run[]): DesignDifference[] {
  const designs = runs.map((run) => new Map(leaves(run.design)).set('engine', run.engineVersion))
  const kinds = runs.map(({ kind }) => kind)
  const fields = distinct(designs.flatMap((design) => [...design.keys()]))
    .filter((path) => !IRRELEVANT.test(path))
    .map((path) => ({ path, values: designs.map((design) => design.get(path) ?? null) }))
    .filter(({ values }) => kinds.some((kind) => differ(values.filter((_, at) => kinds[at] === kind))))
  return differ(kinds) ? [{ path: 'kind', values: kinds }, ...fields] : fields
}
