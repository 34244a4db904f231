// AssemblyScript: what all parts of the engine share.

export const enum Method {
  /** A service ends at a time that is set when it begins. */
  Events,
  /** Services end by proposals that come at a constant rate: uniformization. */
  Proposals,
  /** As in bookings.as. */
  Bookings,
}

export namespace Clock {
  /** The time of the event in hand, from a base that moves up so that long runs lose no precision. */
  export let now: f64 = 0
  export let method = Method.Events
}
