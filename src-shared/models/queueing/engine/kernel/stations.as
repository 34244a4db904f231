// AssemblyScript: what a station does with those who come and go.

import { NO_SLOT } from './agenda'
import { Clock } from './clock'
import { Customer, Rule, State, Station } from './records'
import { lagNow, share, unshare, virtualNow } from './sharing'
import { change } from './watch'

@inline function seat(customer: Customer): void {
  const stop = customer.stop
  stop.seats.put((customer.slot = stop.seated++), customer)
}

@inline function unseat(customer: Customer): void {
  const stop = customer.stop
  const last = stop.seats.at(--stop.seated)
  stop.seats.put((last.slot = customer.slot), last)
}

@inline function begin(station: Station, customer: Customer, from: State): void {
  change(customer, from, State.Served)
  customer.since = Clock.now
  if (station.rule == Rule.Preemptive) station.serving.append(customer)
  if (Clock.uniformized) seat(customer)
  else {
    // Rounding may take the work done past the service.
    const left = customer.service - customer.work
    customer.slot = station.copy.agenda.add(left > 0 ? Clock.now + left : Clock.now, customer)
  }
}

@inline function halt(station: Station, customer: Customer): void {
  if (station.rule == Rule.Preemptive) station.serving.remove(customer)
  if (Clock.uniformized) unseat(customer)
  else station.copy.agenda.remove(customer.slot)
}

/** It goes to the head of its class's line, and having been served, never gives up. */
function interrupt(station: Station, customer: Customer): void {
  halt(station, customer)
  change(customer, State.Served, State.Waiting)
  customer.work += Clock.now - customer.since
  customer.since = Clock.now
  customer.slot = NO_SLOT
  station.waiting.prepend(customer)
}

/** Takes in a customer for whom there is room. */
@inline export function admit(station: Station, customer: Customer): void {
  customer.wait = customer.work = 0
  const isFree = station.present++ < station.servers
  if (station.rule == Rule.Sharing) {
    change(customer, State.Moving, State.Served)
    if (Clock.uniformized) seat(customer)
    share(station, customer)
    return
  }
  if (!isFree) {
    if (station.rule != Rule.Preemptive || station.serving.last.stop.rank <= customer.stop.rank) {
      change(customer, State.Moving, State.Waiting)
      customer.since = Clock.now
      customer.slot = NO_SLOT
      if (customer.patience < Infinity) customer.slot = station.copy.agenda.add(Clock.now + customer.patience, customer)
      station.waiting.append(customer)
      return
    }
    interrupt(station, station.serving.last)
  }
  begin(station, customer, State.Moving)
}

@inline function leaveLine(station: Station, customer: Customer): void {
  station.waiting.remove(customer)
  if (customer.slot != NO_SLOT) station.copy.agenda.remove(customer.slot)
}

/** Lets go of a customer whose service has ended, and returns its time in the station. */
@inline export function dismiss(station: Station, customer: Customer): f64 {
  station.present--
  change(customer, State.Served, State.Moving)
  if (station.rule == Rule.Sharing) {
    if (Clock.uniformized) unseat(customer)
    return customer.service + unshare(station, customer)
  }
  halt(station, customer)
  if (station.waiting.occupied) {
    const next = station.waiting.first
    leaveLine(station, next)
    next.wait += Clock.now - next.since
    begin(station, next, State.Waiting)
  }
  return customer.wait + customer.service
}

/** Lets go of a customer whose patience has run out. */
export function giveUp(station: Station, customer: Customer): void {
  station.present--
  change(customer, State.Waiting, State.Moving)
  leaveLine(station, customer)
}

/** The three parts of a visit in progress, until now. */
export function waitSoFar(customer: Customer): f64 {
  return customer.wait + (customer.state == State.Waiting ? Clock.now - customer.since : 0)
}

export function workSoFar(customer: Customer): f64 {
  const station = customer.stop.station
  if (customer.state == State.Waiting) return customer.work
  return customer.work + ((station.rule == Rule.Sharing ? virtualNow(station) : Clock.now) - customer.since)
}

export function lagSoFar(customer: Customer): f64 {
  const station = customer.stop.station
  return station.rule == Rule.Sharing ? lagNow(station) - customer.lag : 0
}
