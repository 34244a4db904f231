import { BLOCK_STEPS, createBlock } from '../../block'
import type { Path, PathBlock } from '../../path'

/** A counted path's values in the order in which their customers came, from the order in which they left. */
export class ArrivalOrder implements Path {
  private readonly block = createBlock()
  /** Rings, by serial. NaN stands for a customer who has not left. */
  private values = new Float64Array(4 * BLOCK_STEPS).fill(NaN)
  private ends = new Uint8Array(4 * BLOCK_STEPS)
  /** The serial to be given next, and the greatest that has left. */
  private next = 0
  private newest = -1

  /** @param departures has each customer's serial in place of its cost */
  constructor(private readonly departures: Path) {}

  restart(): void {
    const mask = this.values.length - 1
    for (let serial = this.next; serial <= this.newest; serial++) {
      this.values[serial & mask] = NaN
      this.ends[serial & mask] = 0
    }
    this.next = 0
    this.newest = -1
    this.departures.restart()
  }

  advance(wanted: number): PathBlock {
    while (Number.isNaN(this.values[this.next & (this.values.length - 1)])) this.take(this.departures.advance(wanted))
    const { block, values, ends } = this
    const mask = values.length - 1
    let length = 0
    for (let at = this.next & mask; length < BLOCK_STEPS && !Number.isNaN(values[at]); at = (at + 1) & mask) {
      block.values[length] = values[at]
      block.ends[length++] = ends[at]
      values[at] = NaN
      ends[at] = 0
    }
    this.next += block.length = length
    return block
  }

  private take({ length, values, costs: serials, ends }: PathBlock): void {
    let { newest } = this
    for (let i = 0; i < length; i++) {
      const serial = serials[i]
      while (serial - this.next >= this.values.length) this.grow()
      const mask = this.values.length - 1
      this.values[serial & mask] = values[i]
      newest = Math.max(newest, serial)
      // When the system empties, the last to have come ends the cycle.
      this.ends[newest & mask] |= ends[i]
    }
    this.newest = newest
  }

  private grow(): void {
    const { values, ends } = this
    this.values = new Float64Array(2 * values.length).fill(NaN)
    this.ends = new Uint8Array(2 * values.length)
    for (let serial = this.next; serial < this.next + values.length; serial++) {
      this.values[serial & (this.values.length - 1)] = values[serial & (values.length - 1)]
      this.ends[serial & (this.values.length - 1)] = ends[serial & (values.length - 1)]
    }
  }
}
