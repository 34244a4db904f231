/** What moves a system on: its arrivals or, in a closed network of exponential stations, proposals at a constant rate. */
import { log } from '../../../math/elementary'
import { createLaw, type Law } from '../../../math/random/law'
import { sum } from '../../../math/statistics/sum'
import {
  hasLine,
  isAmple,
  isClosed,
  isOpen,
  isRanked,
  isShared,
  stopsOf,
  type Layout,
  type Place,
  type Stop,
} from '../layout'
import { eventRateOf } from '../loads'
import { isOfCustomers, type Scope } from '../measures'
import type { METHODS } from './codes'

/** Uniformization is not worth its coupling beyond this many proposals for a real event. */
const MOST_PROPOSALS = 100

export type SystemClock = 'customers' | 'time' | 'events'

export interface Source {
  /** Of its streams. */
  name: string
  gaps: Law
  /** Each event goes to one of these, with a chance in proportion to its rate. */
  stops: Stop[]
  rates: number[]
}

export interface Drive {
  layout: Layout
  clock: SystemClock
  sources: Source[]
  /** How services end: as events, by proposals, or by a recursion that the kernel's file of that name explains. */
  method: keyof typeof METHODS
  /** Whether a run starts with an arrival, and not with a gap. */
  startsWithArrival: boolean
  /** Of arrivals from outside, and roughly of all events, in a unit of time. */
  arrivalRate: number
  eventRate: number
  /** Roughly how many events one unit of the clock takes. */
  eventsPerCost: number
}

/** Streams go by a class's name, so that designs which differ in the order of their priorities see the same customers. */
export function streamName(what: string, { classes }: Layout, stop: Stop): string {
  const { name } = classes[stop.class]
  return name === null ? `${what} ${stop.station}` : `${what} ${stop.station} of ${name}`
}

const poissonSource = (name: string, stops: Stop[], rates: number[]): Source => ({
  name,
  stops,
  rates,
  gaps: createLaw({ law: 'exponential', rate: sum(rates) }),
})

/** All Poisson arrivals are one source, which comes last in a tie. */
function arrivalSources(layout: Layout): Source[] {
  const nameOf = (stop: Stop): string => streamName('arrival', layout, stop)
  const alone = (stop: Stop): Source => ({ name: nameOf(stop), gaps: stop.arrival!, stops: [stop], rates: [1] })
  const entries = stopsOf(layout).filter(({ arrival }) => arrival)
  const poisson = entries.filter(({ arrival }) => arrival!.memoryless).sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1))
  const others = entries.filter(({ arrival }) => !arrival!.memoryless).map(alone)
  if (poisson.length <= 1) return [...others, ...poisson.map(alone)]
  const rates = poisson.map(({ arrival }) => 1 / arrival!.mean)
  return [...others, poissonSource('arrivals', poisson, rates)]
}

/** The rate at which each stop's services would end if its class kept busy all the servers that it could. */
const proposalRates = (layout: Layout): number[] =>
  stopsOf(layout).map(
    (stop) =>
      Math.min(layout.classes[stop.class].closed!.population, layout.stations[stop.station].servers) /
      stop.service.mean,
  )

function whyNoUniformization(layout: Layout): string | null {
  if (!isClosed(layout)) return 'the network has both open and closed classes'
  if (!stopsOf(layout).every(({ service }) => service.memoryless)) {
    return 'the network is closed, and not all its services are exponential'
  }
  return sum(proposalRates(layout)) > MOST_PROPOSALS * eventRateOf(layout)
    ? 'the network is closed, and its stations differ too much in speed'
    : null
}

/** Why two copies cannot be coupled at a fixed lag on this clock, or null if they can. */
export function whyNoCoupling(layout: Layout, clock: SystemClock): string | null {
  if (!isOpen(layout)) {
    return whyNoUniformization(layout) ?? (clock === 'time' ? null : 'a closed network needs a clock of time')
  }
  const sources = arrivalSources(layout)
  if (sources.length > 1) return 'there are several sources, of which one is not Poisson'
  const isPoisson = sources[0].gaps.memoryless
  if (clock === 'customers' || (clock === 'time' && isPoisson)) return null
  return isPoisson
    ? 'the lag must be fixed in customers or time; use one of those clocks'
    : 'with arrivals that are not Poisson the lag must be fixed in customers; use that clock'
}

/** Whether no customer's fate depends on those who come later, and nobody comes twice. */
function isSettledOnArrival(layout: Layout): boolean {
  const [place] = layout.stations
  const stops = stopsOf(layout)
  const isInOrder = isAmple(place) || place.discipline === 'fcfs' || (isRanked(place) && stops.length === 1)
  return (
    layout.stations.length === 1 && isInOrder && place.capacity === Infinity && stops.every(({ onward }) => !onward[0])
  )
}

/**
 * @param first the measure whose values are wanted one by one
 * @param couplable whether to drive it in a way that a second copy could follow, where that is possible
 */
export function driveOf(layout: Layout, first: Scope, clock: SystemClock, couplable: boolean): Drive {
  const uniformized = couplable && !isOpen(layout) && whyNoCoupling(layout, clock) === null
  const sources = uniformized
    ? [poissonSource('proposals', stopsOf(layout), proposalRates(layout))]
    : arrivalSources(layout)
  const arrivalRate = sum(sources.map(({ gaps }) => 1 / gaps.mean))
  const eventRate = uniformized ? arrivalRate : eventRateOf(layout)
  const startsWithArrival =
    isOpen(layout) && sources.length === 1 && (clock === 'customers' || !sources[0].gaps.memoryless)
  const eventsPerCost = { time: eventRate, customers: eventRate / arrivalRate, events: 1 }[clock]
  const isBooked = clock === 'customers' && startsWithArrival && isOfCustomers(first) && isSettledOnArrival(layout)
  const method = uniformized ? 'proposals' : isBooked ? 'bookings' : 'events'
  return { layout, clock, sources, method, startsWithArrival, arrivalRate, eventRate, eventsPerCost }
}

/** Whether it matters that those who come here from other stations do so after all that ends at the same time. */
export const admitsLast = ({ method }: Drive, place: Place): boolean =>
  method === 'events' && (place.capacity < Infinity || (isRanked(place) && hasLine(place)))

/** Times are exact to 2^−32 of the time between events, or better. */
export const horizonOf = ({ eventRate }: Drive): number => 2 ** Math.ceil(log(2 ** 19 / eventRate) / Math.LN2)

/** Under processor sharing, copies whose times agree to eight digits of the shortest mean service have met. */
export const toleranceOf = ({ layout }: Drive): number =>
  layout.stations.some(isShared) ? 1e-8 * Math.min(...stopsOf(layout).map(({ service }) => service.mean)) : 0
