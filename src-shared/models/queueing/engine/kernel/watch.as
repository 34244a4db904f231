// AssemblyScript: one measure, written out as the steps of a path.

import { Clock } from './clock'
import { Copy, Customer, Outcome, State } from './records'
import { Cost, Traits, Watched } from './traits'

/** An event writes at most four steps. */
export const MOST_EVENTS = 1024
const MOST_STEPS = 4 * MOST_EVENTS + 4

export const VALUES = memory.data(8 * MOST_STEPS, 16)
export const WEIGHTS = memory.data(8 * MOST_STEPS, 16)
export const COSTS = memory.data(8 * MOST_STEPS, 16)
export const ENDS = memory.data(MOST_STEPS, 16)

export namespace Watch {
  /** What a level is multiplied by. */
  export let scale: f64 = 1
  export let steps: usize = 0
}

let unpaid: f64 = 0
/** A throughput's step is the last stretch of time, and waits for all the completions at its end. */
let span: f64 = 0
let completions: f64 = 0

export function clearWatch(): void {
  unpaid = span = completions = 0
}

@inline function step(value: f64, weight: f64): void {
  const at = Watch.steps++
  store<f64>(8 * at, value, VALUES)
  store<f64>(8 * at, weight, WEIGHTS)
  store<f64>(8 * at, unpaid, COSTS)
  store<u8>(at, 0, ENDS)
  unpaid = 0
}

function endSpan(): void {
  if (span == 0) return
  step(completions / span, span)
  span = completions = 0
}

/** Records the time from a copy's last event until now. */
@inline export function pass(copy: Copy): void {
  if (Traits.watched < Watched.Throughput && Traits.cost != Cost.Time) return
  const elapsed = Clock.now - copy.seen
  copy.seen = Clock.now
  if (Traits.watched == Watched.Throughput && elapsed > 0) {
    endSpan()
    span = elapsed
  }
  if (Traits.cost == Cost.Time) unpaid += elapsed
  if (Traits.watched >= Watched.Number) step(copy.level * Watch.scale, copy.sign * elapsed)
}

@inline export function payForEvent(isArrival: bool): void {
  if (Traits.cost == Cost.Events || (isArrival && Traits.cost == Cost.Arrivals)) unpaid += 1
}

/** Records a watched visit or tour that has ended. */
@inline export function observe(copy: Copy, outcome: Outcome, wait: f64, response: f64): void {
  const what = Traits.watched
  const sign = copy.sign
  if (what <= Watched.Response) {
    if (outcome != Outcome.Refused) step(what == Watched.Wait ? wait : response, sign)
  } else if (what == Watched.Loss) step(<f64>(outcome >= Outcome.Lost), sign)
  else if (what == Watched.Abandonment) step(<f64>(outcome == Outcome.Abandoned), sign)
  else if (outcome == Outcome.Served) completions += 1
}

/** Makes the last step the end of a cycle. */
export function regenerate(): void {
  if (Traits.watched == Watched.Throughput) endSpan()
  // Completions in a cycle of no length have no step to go in, so it is joined to the next.
  if (completions > 0) return
  const isHeld = Traits.watched >= Watched.Number && Traits.cost == Cost.Time
  if (!isHeld && Traits.cost != Cost.Counted) step(0, 0)
  store<u8>(Watch.steps - 1, 1, ENDS)
}

@inline function levelOf(customer: Customer, state: State): f64 {
  return state == State.Served ? customer.stop.levelServed : state == State.Waiting ? customer.stop.levelWaiting : 0
}

@inline export function change(copy: Copy, customer: Customer, from: State, to: State): void {
  customer.state = to
  if (Traits.watched >= Watched.Number) copy.level += levelOf(customer, to) - levelOf(customer, from)
}
