import { doubled } from './system'

/** The services in progress: a binary heap by end time, whose first entry ends soonest. */
export class Services {
  size = 0
  ends: Float64Array = new Float64Array(16)
  stations: Float64Array = new Float64Array(16)
  /** When each customer entered the system. */
  entries: Float64Array = new Float64Array(16)

  add(end: number, station: number, entry: number): void {
    if (this.size === this.ends.length) {
      ;[this.ends, this.stations, this.entries] = [this.ends, this.stations, this.entries].map(doubled)
    }
    let at = this.size++
    for (let parent = (at - 1) >> 1; at > 0 && this.ends[parent] > end; at = parent, parent = (at - 1) >> 1) {
      this.move(parent, at)
    }
    this.ends[at] = end
    this.stations[at] = station
    this.entries[at] = entry
  }

  removeFirst(): void {
    const { ends } = this
    const last = --this.size
    let at = 0
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && ends[child + 1] < ends[child]) child++
      if (ends[child] >= ends[last]) break
      this.move(child, at)
    }
    this.move(last, at)
  }

  private move(from: number, to: number): void {
    this.ends[to] = this.ends[from]
    this.stations[to] = this.stations[from]
    this.entries[to] = this.entries[from]
  }
}
