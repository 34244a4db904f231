/** The means of every class at every station, as far as formulas give them. */
import { sum } from '../../../math/statistics/sum'
import { isAmple, isOpen, stopsAt, stopsOf, type Layout, type Stop } from '../layout'
import { demandOf, openStopsAt } from '../loads'
import { reachedFrom } from '../routing'
import { undiminishedStops } from '../stability'
import { closedMeans } from './closed'
import { hasProductForm, isLossless, losslessMeans, stationMeans, UNKNOWN, type Means } from './station'

export interface Solution {
  means: Map<Stop, Means>
  /** The stations that behave as if their arrivals were Poisson. */
  poisson: Set<number>
}

/** Those fed only by Poisson sources, through stations of product form, among which they count if customers return. */
function poissonStations(layout: Layout): Set<number> {
  const stops = layout.stations.map((_, k) => stopsAt(layout, k))
  const links = stops.map((some) => layout.stations.map((_, to) => sum(some.map(({ onward }) => onward[to]))))
  const isFedWell = (k: number): boolean =>
    stops[k].every((stop) => !layout.classes[stop.class].closed && (stop.arrival?.memoryless ?? true))
  const spoilers = layout.stations.flatMap((place, k) => {
    if (stops[k].length === 0) return []
    if (!isFedWell(k)) return [k]
    return hasProductForm(place, stops[k]) ? [] : [...links.keys()].filter((to) => links[k][to] > 0)
  })
  const spoiled = new Set(reachedFrom(spoilers, links))
  return new Set([...links.keys()].filter((k) => stops[k].length > 0 && !spoiled.has(k)))
}

/**
 * Open classes slow a single server by the factor 1 − load for the closed ones, and find the closed jobs there in
 * addition to their own kind.
 */
function solveWithJobs(layout: Layout, { means }: Solution): void {
  const stations = layout.stations
    .map((place, k) => {
      const [stops, open] = [stopsAt(layout, k), openStopsAt(layout, k)]
      const jobs = sum(stops.map((stop) => layout.classes[stop.class].closed?.population ?? Infinity))
      // A station with a server for every job that can come is as one with infinitely many.
      const servers = jobs <= place.servers ? Infinity : place.servers
      const free = servers === 1 ? 1 - demandOf(open) : 1
      return { place: { ...place, servers }, stops, open, free }
    })
    .filter(({ stops }) => stops.length > 0)
  const centres = stations.filter(({ stops, open }) => stops.length > open.length)
  const isSolvable =
    stations.every(({ place, stops }) => hasProductForm(place, stops)) &&
    stopsOf(layout).every(({ arrival }) => arrival?.memoryless ?? true) &&
    centres.every(({ place, open, free }) => free > 0 && (open.length === 0 || place.servers === 1 || isAmple(place)))
  if (!isSolvable) return
  const closed = [...layout.classes.keys()].filter((k) => layout.classes[k].closed)
  const solved = closedMeans(
    centres.map(({ place, stops, free }) => ({
      servers: place.servers,
      demands: closed.map((k) => demandOf(stops.filter((stop) => stop.class === k)) / free),
    })),
    closed.map((k) => layout.classes[k].closed!.population),
  )
  if (!solved) return
  for (const station of stations) {
    const { place, stops, free } = station
    const present = solved.present[centres.indexOf(station)]
    const alone = present ? null : stationMeans(place, stops)
    for (const [row, stop] of stops.entries()) {
      const k = closed.indexOf(stop.class)
      const rate = stop.flow * (k < 0 ? 1 : solved.rates[k])
      const busy = rate * stop.service.mean
      const number = alone ? alone[row].present : k < 0 ? (busy * (1 + sum(present))) / free : present[k]
      means.set(stop, losslessMeans(place, stop, rate, isAmple(place) ? 0 : Math.max(0, number - busy)))
    }
  }
}

export function solve(layout: Layout): Solution {
  const solution = { means: new Map<Stop, Means>(), poisson: poissonStations(layout) }
  const undiminished = undiminishedStops(layout)
  for (const [k, place] of layout.stations.entries()) {
    const stops = stopsAt(layout, k)
    // Whatever the laws, all who come and cannot be lost are served.
    const balanced = (stop: Stop): Means =>
      !layout.classes[stop.class].closed && undiminished.has(stop) && isLossless(place, [stop])
        ? losslessMeans(place, stop, stop.flow, isAmple(place) ? 0 : NaN)
        : UNKNOWN
    const means = solution.poisson.has(k) ? stationMeans(place, stops) : []
    stops.forEach((stop, row) => solution.means.set(stop, means[row]?.served >= 0 ? means[row] : balanced(stop)))
  }
  if (!isOpen(layout)) solveWithJobs(layout, solution)
  return solution
}
