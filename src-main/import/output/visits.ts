import type { Fate } from './formats'
import { Numbers } from './columns'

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
  /** Small whole-number ids index an array, which takes a fraction of a map's memory. */
  private readonly byNumber = new Numbers()
  private readonly byName = new Map<string, number>()
  /** Where each customer was last seen, for logs of passages. */
  readonly lastPlaces: string[] = []

  get count(): number {
    return this.arrivals.length
  }

  /** The numbers below the largest that no row has, counting from 1; 0 if the ids are no such count. */
  get absent(): number {
    if (this.byName.size > 0) return 0
    return this.byNumber.values.subarray(1).reduce((count, place) => count + +(place < 0), 0)
  }

  /** Adds a visit, to the customer with this id if there is one. */
  add({ arrival, departure, value, fate, mark }: Visit, id?: string, place?: string): void {
    const at = id === undefined ? this.count : this.placeOf(id)
    if (at === this.count) {
      this.arrivals.push(arrival)
      this.departures.push(departure)
      this.values.push(value)
      this.flags.push(flagsOf(fate) | +mark)
      if (place !== undefined) this.lastPlaces[at] = place
      return
    }
    this.values.set(at, this.values.at(at) + value)
    if (arrival < this.arrivals.at(at)) {
      this.arrivals.set(at, arrival)
      this.flags.set(at, (this.flags.at(at) & ~MARKED) | +mark)
    }
    const last = this.departures.at(at)
    if (departure > last || (departure === last && fate !== 'goes-on')) {
      this.departures.set(at, departure)
      this.setFate(at, fate)
      if (place !== undefined) this.lastPlaces[at] = place
    }
  }

  setFate(at: number, fate: Fate): void {
    this.flags.set(at, (this.flags.at(at) & MARKED) | flagsOf(fate))
  }

  isMarked = (at: number): boolean => (this.flags.at(at) & MARKED) !== 0
  isServed = (at: number): boolean => (this.flags.at(at) & SERVED) !== 0
  /** When the customer stopped occupying the system. */
  leaves = (at: number): number => (this.flags.at(at) & GOES_ON ? Infinity : this.departures.at(at))

  private placeOf(id: string): number {
    const number = /^\d{1,8}$/.test(id) && !this.byName.has(id) ? Number(id) : Infinity
    if (number > 4 * this.count + 100_000) return this.byName.get(id) ?? this.byName.set(id, this.count).get(id)!
    while (this.byNumber.length <= number) this.byNumber.push(-1)
    if (this.byNumber.at(number) < 0) this.byNumber.set(number, this.count)
    return this.byNumber.at(number)
  }
}
