import type { Bits } from './bits'
import { LONGEST_BLOCK, nextBlockLength } from './blocks'

/** Draws of one law from one source. They start afresh whenever the streams seek a replication. */
export interface Variates {
  next(): number
}

/** Writes `count` variates to the start of `block`. */
export type Fill = (bits: Bits, block: Float64Array, count: number) => void

/** Variates made a block at a time. A hot loop may read `block` from `at` up to `length` itself, and move `at` on. */
export class Draws implements Variates {
  block: Float64Array = new Float64Array(LONGEST_BLOCK)
  at = 0
  length = 0

  constructor(
    private readonly bits: Bits,
    private readonly fill: Fill,
  ) {}

  next(): number {
    if (this.at === this.length) this.refill()
    return this.block[this.at++]
  }

  /** How many variates wait in the block: at least one. */
  ready(): number {
    if (this.at === this.length) this.refill()
    return this.length - this.at
  }

  /** Keeps the block in `place` from now on, so that a kernel reads it there without a copy. */
  keepIn(place: Float64Array): void {
    if (place === this.block) return
    if (this.at < this.length) place.set(this.block)
    this.block = place
  }

  readyIn(place: Float64Array): number {
    this.keepIn(place)
    return this.ready()
  }

  clear(): void {
    this.at = this.length = 0
  }

  private refill(): void {
    this.length = nextBlockLength(this.length)
    this.fill(this.bits, this.block, this.length)
    this.at = 0
  }
}
