// AssemblyScript: a customer's way through the system. An open customer's tour is its stay. A closed customer's runs
// from leaving its reference station to coming back.

import { Clock, Method } from './clock'
import { Copy, Customer, Kind, Outcome, State, Stop, Tally, Visit } from './records'
import { admit, dismiss, giveUp } from './stations'
import { observe, regenerate } from './watch'

export namespace Tours {
  /** Whether the system starts afresh when nobody is left on a tour. */
  export let regenerateAtEnd = false
}

@inline export function patienceAt(stop: Stop): f64 {
  const patiences = stop.patiences
  return patiences ? patiences.next() : Infinity
}

@inline function createCustomer(copy: Copy, serial: i64, stop: Stop): Customer {
  const customer = copy.customers.take()
  customer.serial = serial
  customer.stop = stop
  customer.ahead = null
  customer.twin = null
  customer.visitsEnded = 0
  customer.tourWait = customer.tourResponse = 0
  return customer
}

@inline function plan(copy: Copy, customer: Customer, last: Visit | null, stop: Stop): Visit {
  const visit = copy.visits.take()
  visit.stop = stop
  visit.next = null
  if (last) last.next = visit
  else customer.ahead = visit
  return visit
}

/** Draws a new open customer's whole tour, whether or not it will get that far. */
@inline export function drawCustomer(copy: Copy, serial: i64, first: Stop): Customer {
  const customer = createCustomer(copy, serial, first)
  customer.service = first.services.next()
  customer.patience = patienceAt(first)
  let last: Visit | null = null
  for (let stop = first.onward.pick<Stop | null>(); stop; stop = stop!.onward.pick<Stop | null>()) {
    const visit = plan(copy, customer, last, stop)
    visit.service = stop.services.next()
    visit.patience = patienceAt(stop)
    last = visit
  }
  return customer
}

/** The same new customer, for the second copy. */
export function twinOf(original: Customer, copy: Copy): Customer {
  const customer = createCustomer(copy, original.serial, original.stop.twin)
  customer.service = original.service
  customer.patience = original.patience
  let last: Visit | null = null
  for (let model = original.ahead; model; model = model!.next) {
    const visit = plan(copy, customer, last, model.stop.twin)
    visit.service = model.service
    visit.patience = model.patience
    last = visit
  }
  original.twin = customer
  return customer
}

/** Puts a closed class's jobs at its reference station. */
export function placeJobs(copy: Copy, kind: Kind, firstSerial: i64): void {
  for (let job = 0; job < kind.population; job++) {
    const stop = kind.reference!
    const customer = createCustomer(copy, firstSerial + job, stop)
    customer.patience = Infinity
    if (Clock.method != Method.Proposals) customer.service = stop.services.next()
    enter(stop, customer)
  }
}

@inline function endTour(copy: Copy, customer: Customer, outcome: Outcome): void {
  const kind = customer.stop.kind
  kind.tally.add(outcome, customer.tourWait, customer.tourResponse)
  if (kind.watched) observe(copy, outcome, customer.tourWait, customer.tourResponse)
  if (--copy.touring == 0 && Tours.regenerateAtEnd) regenerate()
}

@inline function leave(copy: Copy, customer: Customer, outcome: Outcome): void {
  endTour(copy, customer, outcome)
  for (let visit = customer.ahead; visit; visit = visit!.next) copy.visits.giveBack(visit)
  customer.state = State.Gone
  copy.customers.giveBack(customer)
}

@inline function endVisit(stop: Stop, tally: Tally, customer: Customer, outcome: Outcome, wait: f64, response: f64): void {
  tally.add(outcome, wait, response)
  if (stop.watched) observe(stop.station.copy, outcome, wait, response)
  customer.visitsEnded++
  customer.tourWait += wait
  customer.tourResponse += response
}

function lose(customer: Customer): void {
  const outcome = customer.visitsEnded == 0 ? Outcome.Refused : Outcome.Lost
  endVisit(customer.stop, customer.stop.tally, customer, Outcome.Refused, 0, 0)
  leave(customer.stop.station.copy, customer, outcome)
}

/** Brings a customer to the station of its stop. */
@inline export function enter(stop: Stop, customer: Customer): void {
  const station = stop.station
  if (station.present == station.capacity) lose(customer)
  else admit(station, stop, customer)
}

@inline function moveTo(stop: Stop, customer: Customer): void {
  customer.stop = stop
  if (stop.station.admitsLast) customer.slot = stop.station.copy.agenda.add(Clock.now, customer)
  else enter(stop, customer)
}

@inline export function endService(stop: Stop, customer: Customer): void {
  const tally = stop.tally
  const response = dismiss(customer.station, customer)
  tally.work += customer.service
  endVisit(stop, tally, customer, Outcome.Served, customer.wait, response)
}

/** Takes a job of a closed class, whose service has ended, to its next stop. */
@inline export function goRound(copy: Copy, customer: Customer, next: Stop): void {
  const reference = next.kind.reference
  if (customer.stop == reference) {
    copy.touring++
    customer.tourWait = customer.tourResponse = 0
  }
  if (next == reference) {
    endTour(copy, customer, Outcome.Served)
    customer.tourWait = customer.tourResponse = 0
  }
  moveTo(next, customer)
}

@inline function goOn(copy: Copy, customer: Customer): void {
  const visit = customer.ahead
  if (visit) {
    customer.service = visit.service
    customer.patience = visit.patience
    customer.ahead = visit.next
    copy.visits.giveBack(visit)
    moveTo(visit.stop, customer)
  } else if (customer.stop.kind.reference) {
    const next = customer.stop.onward.pick<Stop>()
    customer.service = next.services.next()
    goRound(copy, customer, next)
  } else leave(copy, customer, Outcome.Served)
}

/** Does what is due for the first customer in a copy's agenda. */
@inline export function attend(copy: Copy, customer: Customer): void {
  if (customer.state == State.Served) {
    endService(customer.stop, customer)
    goOn(copy, customer)
  } else if (customer.state == State.Waiting) {
    giveUp(customer.stop.station, customer)
    endVisit(customer.stop, customer.stop.tally, customer, Outcome.Abandoned, customer.patience, customer.patience)
    leave(copy, customer, Outcome.Abandoned)
  } else {
    copy.agenda.remove(customer.slot)
    enter(customer.stop, customer)
  }
}
