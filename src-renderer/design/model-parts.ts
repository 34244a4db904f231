import { toRaw } from 'vue'
import { asList, asRecord } from './form/schema'

type Fields = Record<string, unknown>

/** A network's station names; undefined for any other model. */
export const nodeNames = ({ stations }: Fields): string[] | undefined =>
  Array.isArray(stations) ? stations.map((station, index) => String(asRecord(station).name ?? index)) : undefined

/** The matrix that joins a model's stations or states. */
export const linksOf = (model: Fields): unknown[][] =>
  asList(model.routing ?? model.rates ?? model.probabilities).map(asList)

/** The dotted paths of the numbers in a value, as a sweep names them. */
export function numericPaths(value: unknown, path: string): string[] {
  if (typeof value === 'number') return [path]
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : []
  return entries.length > 20 ? [] : entries.flatMap(([key, inner]) => numericPaths(inner, `${path}.${key}`))
}

/** After a station or state is added or removed, gives the routing or the rewards the same shape. */
export function keepInStep(before: Fields, after: Fields): Fields {
  if (before.type !== after.type) return after
  const [oldStations, stations] = [before, after].map((model) => asList(model.stations).map(toRaw))
  const links = linksOf(after)
  if (oldStations.length !== stations.length) {
    const origins = stations.map((station) => oldStations.indexOf(station))
    return { ...after, routing: origins.map((x) => origins.map((y) => links[x]?.[y] ?? 0)) }
  }
  if (!Array.isArray(after.reward) || linksOf(before).length === links.length) return after
  return { ...after, reward: links.map((_, x) => asList(after.reward)[x] ?? 0) }
}
