import { Numbers } from '../numbers'
import type { Fate } from './formats'
import { Ids } from './ids'

/** One row of a customer's log. A departure that has not happened is Infinity. */
export interface Visit {
  arrival: number
  departure: number
  value: number
  fate: Fate
  /** Whether the row allows, or itself marks, a regeneration at this arrival. */
  mark: boolean
}

const MARKED = 1
const SERVED = 2
const GOES_ON = 4
const flagsOf = (fate: Fate): number => (fate === 'served' ? SERVED : fate === 'goes-on' ? GOES_ON : 0)

/** One replication's customers, each made of one visit or of several joined. */
export class Customers {
  readonly arrivals = new Numbers()
  readonly departures = new Numbers()
  readonly values = new Numbers()
  private readonly flags = new Numbers()
  readonly ids = new Ids()

  get count(): number {
    return this.arrivals.length
  }

  /** Adds a visit, to the customer with this id if there is one. */
  add({ arrival, departure, value, fate, mark }: Visit, id?: string): void {
    const at = id === undefined ? this.count : this.ids.placeOf(id)
    if (at === this.count) {
      this.arrivals.push(arrival)
      this.departures.push(departure)
      this.values.push(value)
      this.flags.push(flagsOf(fate) | +mark)
      return
    }
    this.values.set(at, this.values.at(at) + value)
    if (arrival < this.arrivals.at(at)) {
      this.arrivals.set(at, arrival)
      this.flags.set(at, (this.flags.at(at) & ~MARKED) | +mark)
    }
    const last = this.departures.at(at)
    if (departure > last || (departure === last && fate !== 'goes-on')) this.depart(at, departure, fate)
  }

  depart(at: number, time: number, fate: Fate): void {
    this.departures.set(at, time)
    this.flags.set(at, (this.flags.at(at) & MARKED) | flagsOf(fate))
  }

  isMarked = (at: number): boolean => (this.flags.at(at) & MARKED) !== 0
  isServed = (at: number): boolean => (this.flags.at(at) & SERVED) !== 0
  /** When the customer stopped occupying the system. */
  leaves = (at: number): number => (this.flags.at(at) & GOES_ON ? Infinity : this.departures.at(at))
}
