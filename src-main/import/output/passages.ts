/** Customers passing points: a log's events, or JMT's loggers. A stay runs from an entry to the customer's next exit. */
import { InputError } from '../../../src-shared/base/errors'
import { suggest } from '../../../src-shared/base/suggest'
import { Flags, Numbers, risingOrder } from '../numbers'
import { foldLabel, remembering } from '../table/table'
import { Ids } from './ids'
import { Customers } from './visits'

export const MARKED = 1
export const LOST = 2
const MAX_POINTS = 10_000

/** The names of the points that customers pass, which are known by their places. */
export class Points {
  readonly names: string[] = []
  private readonly places = new Map<string, number>()

  /** @param noun what a point is called */
  constructor(private readonly noun: string) {}

  placeOf = remembering((name) => {
    const key = foldLabel(name)
    if (!this.places.has(key)) this.places.set(key, this.names.push(name) - 1)
    if (this.names.length > MAX_POINTS)
      throw new InputError(`there are more than ${MAX_POINTS} kinds of ${this.noun}; check the column`, 'event')
    return this.places.get(key)!
  })

  /** One name, or several with commas between. */
  named(list: string, field: string): string[] {
    return (this.places.has(foldLabel(list)) ? [list] : list.split(',')).map((text) => {
      const place = this.places.get(foldLabel(text.trim()))
      if (place !== undefined) return this.names[place]
      throw new InputError(`there is no ${this.noun} "${text.trim()}"; ${suggest(text.trim(), this.names)}`, field)
    })
  }
}

export interface Ends {
  entry: string[]
  exit: string[]
  /** Points at which a customer who has not reached an exit is lost. */
  losses?: string[]
}

/** One run's passages. */
export class Passages {
  readonly points = new Numbers()
  readonly jobs = new Numbers()
  readonly times = new Numbers()
  private readonly flags = new Flags()
  readonly ids = new Ids()
  /** After `stays`: exits of one who was not inside, and entries of one who was. */
  strays = 0
  repeats = 0

  /** @param names of the points, by their places */
  constructor(readonly names: string[]) {}

  add(point: number, id: string | number, time: number, flags: number): void {
    this.flags.set(this.times.length, flags)
    this.points.push(point)
    this.jobs.push(this.ids.placeOf(id))
    this.times.push(time)
  }

  stays(ends: Ends): Customers {
    const [enters, exits, loses] = [ends.entry, ends.exit, ends.losses ?? []].map((names) =>
      this.names.map((name) => names.map(foldLabel).includes(foldLabel(name))),
    )
    const customers = new Customers(true)
    const inside = new Int32Array(this.ids.count).fill(-1)
    const strayedAt = new Float64Array(this.ids.count).fill(NaN)
    const isGone = new Uint8Array(this.ids.count)
    const order = risingOrder(this.times.values)
    for (let i = 0; i < this.times.length; i++) {
      const at = order ? order[i] : i
      const [point, job, time, flags] = [this.points.at(at), this.jobs.at(at), this.times.at(at), this.flags.at(at)]
      const isLost = (flags & LOST) !== 0 || (loses[point] && !exits[point])
      if ((exits[point] || isLost) && inside[job] >= 0) {
        customers.depart(inside[job], time, isLost ? 'lost' : 'served')
        inside[job] = -1
        isGone[job] = +isLost
      } else if (exits[point] && !enters[point] && !isGone[job]) {
        this.strays++
        strayedAt[job] = time
      }
      if (!enters[point]) continue
      if (inside[job] >= 0) {
        this.repeats++
        continue
      }
      // Among equal times, the rows of a sorted log may put an exit before its entry.
      const hasLeft = strayedAt[job] === time
      if (hasLeft) [this.strays, strayedAt[job]] = [this.strays - 1, NaN]
      else if (!(flags & LOST)) inside[job] = customers.count
      const fate = hasLeft ? 'served' : flags & LOST ? 'lost' : 'goes-on'
      isGone[job] = +(fate === 'lost')
      customers.add(customers.count, time, fate === 'goes-on' ? Infinity : time, 0, fate, (flags & MARKED) !== 0)
    }
    return customers
  }
}
