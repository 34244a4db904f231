// AssemblyScript: classes with priorities at one server that interrupts nobody and loses nobody. It needs no events:
// when the server comes free at F, the first customer of each class could start at max(F, its arrival), and the least
// of those does, the earlier class winning a tie. That sets F to its start plus its service.

import { Clock } from './clock'
import { Copy, Customer, Outcome, Station } from './records'
import { shiftSources, sources, takeStop } from './sources'
import { Stretch } from './stretch'
import { Cut, Traits } from './traits'
import { ENDS, observe, Watch } from './watch'

/** Arrivals are drawn this many at a time, since how many come during a service could not be predicted. */
const BATCH = 32

/** A line runs from its head's `next` to its `previous`, which is a blank record that never arrives. */
@inline function addBlank(copy: Copy, line: Customer): Customer {
  const blank = copy.customers.take()
  blank.since = Infinity
  return (line.previous = blank)
}

export function startLines(copy: Copy): void {
  const station = copy.stations!
  for (let rank = 0; rank < station.ranks; rank++) station.lines.at(rank).next = addBlank(copy, station.lines.at(rank))
  Clock.now = -1
}

function drawArrivals(copy: Copy): void {
  for (let k = 0; k < BATCH; k++) {
    Clock.now = sources.firstTime
    const stop = takeStop()
    const customer = stop.line.previous
    customer.since = Clock.now
    customer.service = stop.services.next()
    customer.next = addBlank(copy, stop.line)
  }
}

function shiftLines(station: Station, base: f64): void {
  for (let rank = 0; rank < station.ranks; rank++) {
    const line = station.lines.at(rank)
    for (let customer = line.next; customer != line.previous; customer = customer.next) customer.since -= base
  }
  shiftSources(base)
  Clock.now -= base
}

/** The line whose turn it is. A time's bits compare as a signed integer does, so long as the greater is not negative. */
@inline function nextLine(station: Station, free: f64): Customer {
  let chosen = station.lines.at(0)
  let soonest = max(reinterpret<i64>(free), reinterpret<i64>(chosen.next.since))
  for (let rank = 1; rank < station.ranks; rank++) {
    const line = station.lines.at(rank)
    const start = max(reinterpret<i64>(free), reinterpret<i64>(line.next.since))
    chosen = select<Customer>(line, chosen, start < soonest)
    soonest = min(start, soonest)
  }
  return chosen
}

/** Serves this many. `Clock.now` is the last arrival that has been drawn, and is kept beyond the time in hand. */
export function serveInTurn(copy: Copy, count: i32): void {
  const station = copy.stations!
  let free = station.lastEnd
  while (Clock.now <= free) drawArrivals(copy)
  for (let line = nextLine(station, free); count > 0; count--) {
    const customer = line.next
    const start = f64x2.extract_lane(f64x2.pmax(f64x2.splat(free), f64x2.splat(customer.since)), 0)
    const wait = start - customer.since
    free = start + customer.service
    observe(copy, Outcome.Served, wait, wait + customer.service)
    line.next = customer.next
    copy.customers.giveBack(customer)
    if (free >= Stretch.horizon) {
      const base = floor(free / Stretch.horizon) * Stretch.horizon
      shiftLines(station, base)
      free -= base
    }
    while (Clock.now <= free) drawArrivals(copy)
    line = nextLine(station, free)
    if (Traits.cut != Cut.Never) store<u8>(Watch.steps - 1, line.next.since >= free, ENDS)
  }
  station.lastEnd = free
}
