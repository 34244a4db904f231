// AssemblyScript: the event engine's loop. A call does a bounded number of events, and the host calls again.
//
// At equal times: services end, then patience runs out, then customers come from other stations, then from outside.
// Among equals, the customer who entered the system first is first, and the earlier class's or station's source.

import { Clock } from './clock'
import { startCopy } from './copies'
import { clearInputs } from './inputs'
import { Meeting } from './meeting'
import { Copy, Customer, State } from './records'
import { goRounds, startRounds } from './rounds'
import { arrive, bookArrival, drawBookings, propose, sources, startSources } from './sources'
import { pause, shift, Stretch } from './stretch'
import { attend } from './tours'
import { Cost, Cut, Method, Traits } from './traits'
import { serveInTurn, startLines } from './turns'
import { clearWatch, MOST_EVENTS, pass, payForEvent, regenerate, Watch } from './watch'

export { addKind, addStation, addStop, allocate, createCopy, pairStops, setInputs, watchStop } from './copies'
export { countOpen } from './copies'
export { runBoth, startSecond } from './coupling'
export { addChoice, addInput, setColumn } from './inputs'
export { addSource } from './sources'
export { allow, countLeft, elapsed } from './stretch'
export { COSTS, ENDS, VALUES, WEIGHTS } from './watch'

/** The arrival that starts a run ends no cycle. */
let hasArrived = false

export function configure(shiftAt: f64, tolerance: f64, scale: f64): void {
  Stretch.horizon = shiftAt
  Meeting.tolerance = tolerance
  Watch.scale = scale
}

export function restart(copy: Copy, withArrival: bool): void {
  Clock.now = 0
  hasArrived = false
  clearInputs()
  clearWatch()
  if (Traits.method == Method.Rounds) startRounds(copy)
  startSources(withArrival, startCopy(copy))
  if (Traits.method == Method.Turns) startLines(copy)
}

/** How many steps the last call of `run` or `runBoth` wrote. */
export function stepsWritten(): usize {
  return Watch.steps
}

/** As `run`, with one source and on a clock of customers. */
function runBookings(copy: Copy, arrivals: i32): bool {
  const station = copy.stations!
  const count = <i32>min<f64>(arrivals, Stretch.left)
  drawBookings(count)
  for (let k = 0; k < count; k++) {
    if (sources.firstTime >= Stretch.horizon) shift(sources.firstTime, copy, null)
    Clock.now = sources.firstTime
    payForEvent(true)
    bookArrival(k, false)
    if (Traits.cut != Cut.Never && station.lastEnd <= sources.firstTime) regenerate()
  }
  Clock.now = sources.firstTime
  return (Stretch.left -= count) == 0
}

/** Does at most this many events. Returns whether the stretch has ended, which is before an event that it counts. */
export function run(copy: Copy, events: i32): bool {
  Watch.steps = 0
  events = min(events, MOST_EVENTS)
  if (Traits.method == Method.Bookings) return runBookings(copy, events)
  if (Traits.method == Method.Turns) serveInTurn(copy, events / 2)
  else if (Traits.method == Method.Rounds) goRounds(copy, events)
  else return runEvents(copy, events)
  return false
}

@inline function runEvents(copy: Copy, events: i32): bool {
  for (; events > 0; events--) {
    const agenda = copy.soonest()
    const due = agenda.firstTime
    const arrival = sources.firstTime
    if (!Traits.hasSources || agenda.firstBits <= sources.firstBits) {
      if (Traits.unit == Cost.Time && due >= Stretch.until) return pause(Stretch.until, copy)
      if (due >= Stretch.horizon) {
        shift(due, copy, null)
        continue
      }
      const customer = changetype<Customer>(agenda.first)
      const isEvent = Traits.unit == Cost.Events && customer.state != State.Moving
      if (isEvent && Stretch.left-- == 0) return pause(due, copy)
      Clock.now = due
      pass(copy)
      if (isEvent) payForEvent(false)
      attend(copy, customer)
    } else {
      if (Traits.unit == Cost.Time && arrival >= Stretch.until) return pause(Stretch.until, copy)
      if (arrival >= Stretch.horizon) {
        shift(arrival, copy, null)
        continue
      }
      if (Traits.unit != Cost.Time && Stretch.left-- == 0) return pause(arrival, copy)
      Clock.now = arrival
      pass(copy)
      if (Traits.cut == Cut.Arrival && copy.touring == 0 && hasArrived) regenerate()
      hasArrived = true
      payForEvent(true)
      if (Traits.method == Method.Proposals) propose(copy, null)
      else arrive(copy, null)
    }
  }
  return false
}
