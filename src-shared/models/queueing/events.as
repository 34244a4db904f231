// AssemblyScript: an open network of first-come, first-served stations, event by event. The next event is the first
// end of a service or the first arrival, the end winning a tie, and the earlier station's arrival. The clock returns to
// 0 at each regeneration, so a long run loses no precision. The measures are numbered as in event-path.ts.

import { Choice, Input } from './engine/kernel/inputs'
import { create, Pool, Pooled, Row } from './engine/kernel/memory'
import { Cost, Cut } from './engine/kernel/traits'
import { addService, clearServices, countServices, firstEnd, firstServed, removeFirst } from './in-service'
import { leastSlot, leastTime, prepareSlots, setTime, timeOf } from './select'

export { addChoice, addInput, clearInput, setColumn } from './engine/kernel/inputs'

const enum Measure { Wait, Response, InSystem, InQueue }

/** An event writes at most four steps. */
const MOST_STEPS = 1024 + 8
export const VALUES = memory.data(8 * MOST_STEPS, 16)
export const WEIGHTS = memory.data(8 * MOST_STEPS, 16)
export const COSTS = memory.data(8 * MOST_STEPS, 16)
export const ENDS = memory.data(MOST_STEPS, 16)

/** In a line, `nextFree` is the one behind it. */
@unmanaged class Customer extends Pooled {
  entered: f64
  station: Station
}

@unmanaged class Station {
  services: Input
  gaps: Input | null
  /** Null if all leave. It gives null for leaving. */
  routes: Choice | null
  servers: i32
  present: i32
  /** A blank record, behind which the line stands; and the last in that. */
  head: Pooled
  tail: Pooled
  next: Station | null
}

const customers = create<Pool<Customer>>()
let stations: Station | null = null
/** The stations that have arrivals, from `firstSlot` on. */
let sources = changetype<Row<Station>>(0)
let firstSlot: u32 = 0
let endSlot: u32 = 0

let measure = Measure.Wait
let cost = Cost.Time
let cut = Cut.Never
let isCounted = false
let capacity = 0

let now: f64 = 0
let present = 0
/** Cost since the last step. */
let unpaid: f64 = 0
let steps: usize = 0

export function prepare(sourceCount: i32, room: i32, measured: Measure, clock: Cost, cutAt: Cut, counted: bool): void {
  endSlot = firstSlot = prepareSlots(sourceCount)
  sources = Row.of<Station>(firstSlot + sourceCount)
  capacity = room
  measure = measured
  cost = clock
  cut = cutAt
  isCounted = counted
}

export function addStation(servers: i32, services: Input, gaps: Input | null): Station {
  const station = create<Station>()
  station.servers = servers
  station.services = services
  station.gaps = gaps
  station.head = create<Pooled>()
  station.next = stations
  if (gaps) sources.put(endSlot++, station)
  stations = station
  return station
}

export function setRoutes(station: Station, routes: Choice): void {
  station.routes = routes
}

@inline function step(value: f64, weight: f64): void {
  const at = steps++
  store<f64>(8 * at, value, VALUES)
  store<f64>(8 * at, weight, WEIGHTS)
  store<f64>(8 * at, unpaid, COSTS)
  store<u8>(at, 0, ENDS)
  unpaid = 0
}

@inline function setArrival(slot: u32, time: f64): void {
  setTime(slot, reinterpret<u64>(time), true)
}

function regenerate(): void {
  if (unpaid > 0 && !isCounted) step(0, 0)
  store<u8>(steps - 1, 1, ENDS)
  for (let slot = firstSlot; slot < endSlot; slot++) setArrival(slot, reinterpret<f64>(timeOf(slot)) - now)
  now = 0
}

@inline function serve(station: Station, customer: Customer): void {
  addService(reinterpret<u64>(now + station.services.next()), changetype<usize>(customer))
  if (measure == Measure.Wait) step(now - customer.entered, 1)
}

@inline function join(station: Station, customer: Customer): void {
  customer.station = station
  if (station.present++ < station.servers) serve(station, customer)
  else station.tail = station.tail.nextFree = customer
}

@inline function arrive(slot: u32): void {
  const station = sources.at(slot)
  setArrival(slot, now + station.gaps!.next())
  if (present >= capacity) return
  present++
  const customer = customers.take()
  customer.entered = now
  join(station, customer)
}

@inline function endService(): void {
  const customer = changetype<Customer>(firstServed())
  const station = customer.station
  const routes = station.routes
  const next = routes ? routes.pickOne<Station | null>() : null
  removeFirst()
  if (station.present-- > station.servers) {
    const head = station.head
    const first = head.nextFree!
    head.nextFree = first.nextFree
    station.tail = select<Pooled>(head, station.tail, station.tail == first)
    serve(station, changetype<Customer>(first))
  }
  if (next) return join(next, customer)
  if (measure == Measure.Response) step(now - customer.entered, 1)
  customers.giveBack(customer)
  if (--present == 0 && cut == Cut.Emptying) regenerate()
}

export function restart(): void {
  now = unpaid = 0
  steps = present = 0
  clearServices()
  customers.clear()
  for (let station = stations; station; station = station!.next) {
    station.present = 0
    station.tail = station.head
  }
  if (cut == Cut.Arrival) return arrive(firstSlot)
  for (let slot = firstSlot; slot < endSlot; slot++) setArrival(slot, now + sources.at(slot).gaps!.next())
}

/**
 * Drops the steps that were given last, and returns how many it gives now: at least `wanted`. The newest is held back,
 * because a later event may yet make it the end of a cycle.
 */
export function advance(given: usize, wanted: usize): usize {
  if (given > 0) {
    store<f64>(VALUES, load<f64>(8 * given, VALUES))
    store<f64>(WEIGHTS, load<f64>(8 * given, WEIGHTS))
    store<f64>(COSTS, load<f64>(8 * given, COSTS))
    store<u8>(ENDS, load<u8>(given, ENDS))
    steps = 1
  }
  while (steps <= wanted) {
    const isArrival = leastTime() < firstEnd()
    const time = reinterpret<f64>(min(leastTime(), firstEnd()))
    const elapsed = time - now
    now = time
    unpaid += cost == Cost.Time ? elapsed : <f64>(<i32>isArrival | <i32>(cost == Cost.Events))
    if (measure >= Measure.InSystem) step(<f64>(present - (measure == Measure.InQueue ? countServices() : 0)), elapsed)
    if (!isArrival) endService()
    else {
      if (cut == Cut.Arrival && present == 0) regenerate()
      arrive(leastSlot())
    }
  }
  return steps - 1
}
