// AssemblyScript: the event engine's loops. A call does a bounded number of events, and the host calls again.
//
// At equal times: services end, then patience runs out, then customers come from other stations, then from outside.
// Among equals, the customer who entered the system first is first, and the earlier class's or station's source.

import { haveSameBookings } from './bookings'
import { Clock, Method } from './clock'
import { shiftCopy, startCopy } from './copies'
import { clearInputs } from './inputs'
import { fillSamePlaces, holdSameCustomers, Meeting } from './meeting'
import { Copy, Customer, State } from './records'
import { arrive, bookArrival, propose, shiftSources, sources, startSources } from './sources'
import { attend, Tours } from './tours'
import { clearWatch, Cost, MOST_EVENTS, pass, payForEvent, regenerate, Watch, Watched } from './watch'

export { addKind, addStation, addStop, allocate, countOpen, createCopy, pairStops, setInputs, watchStop } from './copies'
export { addChoice, addInput, setColumn } from './inputs'
export { addSource } from './sources'
export { COSTS, ENDS, VALUES, WEIGHTS } from './watch'

const enum Cut {
  Never,
  Emptying,
  Arrival,
}

/** What lengths count: time, arrivals or events. */
let measure = Cost.Time
let cut = Cut.Never
/** A power of 2. Whenever the clock passes it, a multiple of it is taken from all times, which loses nothing. */
let horizon: f64 = 0
/** Where the present stretch began and where it is to end, and how many more arrivals or events it may take. */
let began: f64 = 0
let until: f64 = 0
let left: f64 = 0
/** The arrival that starts a run ends no cycle. */
let hasArrived = false
let jobs: i64 = 0
let untilLook: i64 = 0

export function configure(method: Method, lengths: Cost, shiftAt: f64, tolerance: f64): void {
  Clock.method = method
  measure = lengths
  horizon = shiftAt
  Meeting.tolerance = tolerance
}

export function watch(what: Watched, scale: f64, cost: Cost, cycles: Cut): void {
  Watch.what = what
  Watch.scale = scale
  Watch.cost = cost
  Watch.needsTime = what >= Watched.Throughput || cost == Cost.Time
  cut = cycles
  Tours.regenerateAtEnd = cycles == Cut.Emptying
}

export function restart(copy: Copy, withArrival: bool): void {
  Clock.now = 0
  hasArrived = false
  clearInputs()
  clearWatch()
  jobs = startCopy(copy)
  startSources(withArrival, jobs)
}

/** Begins a stretch of this length, which may be infinite. */
export function allow(length: f64): void {
  began = Clock.now
  until = measure == Cost.Time ? began + length : Infinity
  left = measure == Cost.Time ? Infinity : length
}

/** How much time the stretch has taken, and how much of its count is left. */
export function elapsed(): f64 {
  return Clock.now - began
}

export function countLeft(): f64 {
  return left
}

/** How many steps the last call of `run` or `runBoth` wrote. */
export function stepsWritten(): usize {
  return Watch.steps
}

/** Moves the clock's base up to the last multiple of the horizon before `time`, with nothing due in between. */
function shift(time: f64, first: Copy, second: Copy | null): void {
  const base = (Clock.now = floor(time / horizon) * horizon)
  shiftCopy(first)
  if (second) shiftCopy(second)
  shiftSources(base)
  began -= base
  until -= base
  Clock.now = 0
}

function pause(time: f64, copy: Copy): bool {
  Clock.now = time
  pass(copy)
  return true
}

/** As `run`, with one source and on a clock of customers. */
function runBookings(copy: Copy, arrivals: i32): bool {
  const station = copy.stations!
  const count = <i32>min<f64>(arrivals, left)
  for (let k = 0; k < count; k++) {
    if (sources.firstTime >= horizon) shift(sources.firstTime, copy, null)
    Clock.now = sources.firstTime
    payForEvent(true)
    bookArrival(false)
    if (cut != Cut.Never && station.lastEnd <= sources.firstTime) regenerate()
  }
  Clock.now = sources.firstTime
  return (left -= count) == 0
}

/** Simulates at most this many events. Returns whether the stretch has ended: just before an arrival, if it counts them. */
export function run(copy: Copy, events: i32): bool {
  Watch.steps = 0
  events = min(events, MOST_EVENTS)
  if (Clock.method == Method.Bookings) return runBookings(copy, events)
  for (; events > 0; events--) {
    const agenda = copy.soonest()
    const due = agenda.firstTime
    const arrival = sources.firstTime
    if (due <= arrival) {
      if (due >= until) return pause(until, copy)
      if (due >= horizon) {
        shift(due, copy, null)
        continue
      }
      const customer = changetype<Customer>(agenda.first)
      const isEvent = measure == Cost.Events && customer.state != State.Moving
      if (isEvent && left-- == 0) return pause(due, copy)
      Clock.now = due
      pass(copy)
      if (isEvent) payForEvent(false)
      attend(copy, customer)
    } else {
      if (arrival >= until) return pause(until, copy)
      if (arrival >= horizon) {
        shift(arrival, copy, null)
        continue
      }
      if (left-- == 0) return pause(arrival, copy)
      Clock.now = arrival
      pass(copy)
      if (cut == Cut.Arrival && copy.touring == 0 && hasArrived) regenerate()
      hasArrived = true
      payForEvent(true)
      if (Clock.method == Method.Proposals) propose(copy, null)
      else arrive(copy, null)
    }
  }
  return false
}

export function startSecond(second: Copy): void {
  startCopy(second)
  Meeting.witness = null
  untilLook = 0
}

/** Where a look takes a step for each job or server, it is made seldom enough to cost little. */
@inline function haveMet(first: Copy, second: Copy): bool {
  if (Clock.method == Method.Events) return holdSameCustomers(first, second)
  if (untilLook-- > 0) return false
  const isBooked = Clock.method == Method.Bookings
  untilLook = isBooked ? first.stations!.present / 8 : jobs
  return isBooked ? haveSameBookings(first, second) : fillSamePlaces(first)
}

/** Does a copy's next event, if that comes before the arrival at this time. */
@inline function attendBy(arrival: f64, copy: Copy): bool {
  const agenda = copy.soonest()
  if (agenda.firstTime > arrival) return false
  Clock.now = agenda.firstTime
  pass(copy)
  attend(copy, changetype<Customer>(agenda.first))
  return true
}

const enum Progress {
  Apart,
  Met,
  GaveUp,
}

/** Feeds both copies the same arrivals for a while. They are compared just before each. */
export function runBoth(first: Copy, second: Copy): Progress {
  Watch.steps = 0
  for (let events = MOST_EVENTS; events > 0; events--) {
    const arrival = sources.firstTime
    if (Clock.method == Method.Events && (attendBy(arrival, first) || attendBy(arrival, second))) continue
    pause(arrival, first)
    pause(arrival, second)
    if (haveMet(first, second)) return Progress.Met
    if (arrival >= until || left == 0) return Progress.GaveUp
    if (arrival >= horizon) {
      shift(arrival, first, second)
      Clock.now = sources.firstTime
    }
    left--
    if (Clock.method == Method.Bookings) bookArrival(true)
    else if (Clock.method == Method.Proposals) propose(first, second)
    else arrive(first, second)
  }
  return Progress.Apart
}
