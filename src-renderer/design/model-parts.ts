import { toRaw } from 'vue'
import { asList, asRecord } from './form/schema'

type Fields = Record<string, unknown>

const NEW_HOLDING_TIME = { law: 'exponential', rate: 1 }

/** A network's station names; undefined for any other model. */
export const nodeNames = ({ stations }: Fields): string[] | undefined =>
  Array.isArray(stations) ? stations.map((station, index) => String(asRecord(station).name ?? index)) : undefined

/** The matrix that joins a model's stations or states. */
export const linksOf = (model: Fields): unknown[][] =>
  asList(model.routing ?? model.rates ?? model.probabilities).map(asList)

function numericPaths(value: unknown, path: string): string[] {
  if (typeof value === 'number') return [path]
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : []
  return entries.length > 20 ? [] : entries.flatMap(([key, inner]) => numericPaths(inner, `${path}.${key}`))
}

const UNSWEPT = ['format', 'sweep', 'budgets', 'replications', 'confidence', 'seed']

/** The dotted paths of the numbers in a design that a sweep could vary. */
export const sweepPaths = (design: Fields): string[] =>
  Object.entries(design).flatMap(([key, value]) => (UNSWEPT.includes(key) ? [] : numericPaths(value, key)))

/** After a station or state is added or removed, gives the routing, rewards and holding times the same shape. */
export function keepInStep(before: Fields, after: Fields): Fields {
  if (before.type !== after.type) return after
  const [oldStations, stations] = [before, after].map((model) => asList(model.stations).map(toRaw))
  const links = linksOf(after)
  if (oldStations.length !== stations.length) {
    const origins = stations.map((station) => oldStations.indexOf(station))
    return { ...after, routing: origins.map((x) => origins.map((y) => links[x]?.[y] ?? 0)) }
  }
  if (!Array.isArray(after.reward) || linksOf(before).length === links.length) return after
  const resized = (list: unknown, filler: unknown): unknown[] => links.map((_, x) => asList(list)[x] ?? filler)
  const holding = resized(after.holding, NEW_HOLDING_TIME).map((laws) =>
    Array.isArray(laws) ? resized(laws, null) : laws,
  )
  return { ...after, reward: resized(after.reward, 0), ...('holding' in after && { holding }) }
}
