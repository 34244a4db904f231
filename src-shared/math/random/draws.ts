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
  readonly block = new Float64Array(LONGEST_BLOCK)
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

  clear(): void {
    this.at = this.length = 0
  }

  private refill(): void {
    this.length = nextBlockLength(this.length)
    this.fill(this.bits, this.block, this.length)
    this.at = 0
  }
}

export const oneByOne =
  (draw: (bits: Bits) => number): Fill =>
  (bits, block, count) => {
    for (let i = 0; i < count; i++) block[i] = draw(bits)
  }
