// AssemblyScript: the time that all parts of the engine share.

export namespace Clock {
  /** The time of the event in hand, from a base that moves up so that long runs lose no precision. */
  export let now: f64 = 0
}
