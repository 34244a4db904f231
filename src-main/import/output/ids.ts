import { Numbers } from '../numbers'

/** Numbers the ids of customers from 0, in order of first appearance. */
export class Ids {
  /** Small whole-number ids index an array, which takes a fraction of a map's memory. */
  private readonly byNumber = new Numbers()
  private readonly byName = new Map<string | number, number>()
  count = 0

  /** How many of the numbers from 1 to the largest no row has; 0 if the ids are no such count. */
  get absent(): number {
    if (this.byName.size > 0) return 0
    return this.byNumber.values.subarray(1).reduce((count, place) => count + +(place < 0), 0)
  }

  placeOf(id: string | number): number {
    if (typeof id === 'string' || id > 4 * this.count + 100_000 || (this.byName.size > 0 && this.byName.has(id)))
      return this.byName.get(id) ?? this.byName.set(id, this.count++).get(id)!
    while (this.byNumber.length <= id) this.byNumber.push(-1)
    if (this.byNumber.at(id) < 0) this.byNumber.set(id, this.count++)
    return this.byNumber.at(id)
  }
}
