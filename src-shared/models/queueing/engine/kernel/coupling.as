// AssemblyScript: a second copy, fed the same inputs as the first until the two meet.

import { haveSameBookings } from './bookings'
import { Clock } from './clock'
import { startCopy } from './copies'
import { fillSamePlaces, holdSameCustomers, Meeting } from './meeting'
import { Copy, Customer } from './records'
import { arrive, bookArrival, drawBookings, propose, sources } from './sources'
import { pause, shift, Stretch } from './stretch'
import { attend } from './tours'
import { Method, Traits } from './traits'
import { MOST_EVENTS, pass, Watch } from './watch'

let jobs: i64 = 0
let untilLook: i64 = 0

export function startSecond(second: Copy): void {
  jobs = startCopy(second)
  Meeting.witness = null
  untilLook = 0
}

/** Where a look takes a step for each job or server, it is made seldom enough to cost little. */
@inline function haveMet(first: Copy, second: Copy): bool {
  if (Traits.method == Method.Events) return holdSameCustomers(first, second)
  if (untilLook-- > 0) return false
  const isBooked = Traits.method == Method.Bookings
  untilLook = isBooked ? first.stations!.present / 8 : jobs
  return isBooked ? haveSameBookings(first, second) : fillSamePlaces(first)
}

/** Does a copy's next event, if that comes before the arrival at this time. */
function attendBy(arrival: f64, copy: Copy): bool {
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
    if (Traits.method == Method.Events && (attendBy(arrival, first) || attendBy(arrival, second))) continue
    pause(arrival, first)
    pause(arrival, second)
    if (haveMet(first, second)) return Progress.Met
    if (arrival >= Stretch.until || Stretch.left == 0) return Progress.GaveUp
    if (arrival >= Stretch.horizon) {
      shift(arrival, first, second)
      Clock.now = sources.firstTime
    }
    Stretch.left--
    if (Traits.method == Method.Bookings) {
      drawBookings(1)
      bookArrival(0, true)
    } else if (Traits.method == Method.Proposals) propose(first, second)
    else arrive(first, second)
  }
  return Progress.Apart
}
