// AssemblyScript: what comes from outside, and comes alike to both copies: arrivals, or under uniformization proposals.

import { Agenda, Entry } from './agenda'
import { Clock } from './clock'
import { Choice, Input } from './inputs'
import { create } from './memory'
import { Copy, Stop } from './records'
import { workSoFar } from './stations'
import { drawCustomer, endService, enter, goRound, twinOf } from './tours'

@unmanaged class Source extends Entry {
  gaps: Input
  stops: Choice
  next: Source | null
}

export const sources = create<Agenda>()
let newest: Source | null = null
let serial: i64 = 0

/** At equal times, the source of the lesser `order` is first. */
export function addSource(order: i32, gaps: Input, stops: Choice): void {
  const source = create<Source>()
  source.serial = order
  source.gaps = gaps
  source.stops = stops
  source.next = newest
  newest = source
}

/** @param atOnce whether the only source starts with an arrival, and not with a gap */
export function startSources(atOnce: bool, firstSerial: i64): void {
  serial = firstSerial
  sources.clear()
  for (let source = newest; source; source = source!.next) source.slot = sources.add(atOnce ? 0 : source.gaps.next(), source)
}

@inline function takeStop(): Stop {
  const source = changetype<Source>(sources.first)
  sources.replace(source.slot, Clock.now + source.gaps.next(), source)
  return source.stops.pick<Stop>()
}

@inline export function arrive(first: Copy, second: Copy | null): void {
  const customer = drawCustomer(first, serial++, takeStop())
  if (second) {
    second.touring++
    enter(twinOf(customer, second))
  }
  first.touring++
  enter(customer)
}

/** Ends the service that takes up this place along the stop's `reach`, if any does. Each takes the share of a server that it has. */
function offer(copy: Copy, stop: Stop, place: f64, next: Stop): void {
  const seat = place * stop.station.stretch
  if (seat >= <f64>stop.seated) return
  const customer = stop.seats.at(<i32>seat)
  customer.service = workSoFar(customer)
  endService(customer)
  goRound(copy, customer, next)
}

/** Proposes that a service end, as if each class kept busy all the servers that it could. */
export function propose(first: Copy, second: Copy | null): void {
  const stop = takeStop()
  // Here a stop's `services` are uniforms.
  const place = stop.services.next() * stop.reach
  const next = stop.onward.pick<Stop>()
  offer(first, stop, place, next)
  if (second) offer(second, stop.twin, place, next.twin)
}
