import type { PRNG } from 'seedrandom'
import { openBlocks, type BlockLaw, type Lodger } from './blocks'
import type { Generator } from './generators'

/**
 * Turns one source's words into variates. A block has an even length, up to LONGEST_BLOCK. `uniforms` and `exponentials`
 * take fresh words, and all else takes from the words and exponentials that are set aside for single draws.
 */
export class Bits implements Lodger {
  private readonly blocks = openBlocks()
  private readonly run = this.blocks.run
  /** Of its slot in the kernel, or 0 while it has none and its state is in `kept`. */
  private address = 0
  private kept: Int32Array
  private hosted?: PRNG
  /** The replication to start at the next use, or −1. A source that a replication never uses costs it nothing. */
  private sought = 0

  constructor(private readonly generator: Generator) {
    this.kept = 'key' in generator ? generator.key : new Int32Array(0)
  }

  seek(replication: number): void {
    this.sought = replication
  }

  /** On (0, 1), each from the top 52 bits of two words. */
  uniforms(block: Float64Array, count: number): void {
    this.run.uniforms(this.source(), count)
    block.set(this.blocks.firstValues[count])
  }

  /** With mean `scale`. */
  exponentials(block: Float64Array, count: number, scale: number): void {
    this.run.exponentials(this.source(), count, scale)
    block.set(this.blocks.firstValues[count])
  }

  /** Any other law that the kernel knows, with its parameters. */
  fill(block: Float64Array, count: number, law: BlockLaw, first = 0, second = 0): void {
    this.run[law](this.source(), count, first, second)
    block.set(this.blocks.firstValues[count])
  }

  moveOut(slot: Int32Array): void {
    if (this.kept.length === slot.length) this.kept.set(slot)
    else this.kept = slot.slice()
    this.address = 0
  }

  nextWord(): number {
    return this.hosted!.int32()
  }

  private source(): number {
    if (this.address === 0) this.address = this.blocks.moveIn(this, this.kept)
    if (this.sought >= 0) this.start(this.sought)
    return this.address
  }

  private start(replication: number): void {
    if ('seed' in this.generator) this.hosted = this.generator.seed(replication)
    this.run.start(this.address, !!this.hosted, replication | 0, (replication / 2 ** 32) | 0)
    this.sought = -1
  }
}
