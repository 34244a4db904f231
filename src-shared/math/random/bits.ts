import { exp } from '../elementary'
import { LONGEST_BLOCK, nextBlockLength, openBlocks } from './blocks'
import type { Generator } from './generators'
import { COARSE, EDGES, HEIGHTS, LAYER_BITS, LAYERS, PLACES, TAIL_START } from './ziggurat'

/** Turns one source's words into the three basic variates, singly or a block at a time. */
export class Bits {
  private readonly blocks = openBlocks()
  /** Words set aside for single draws. */
  private readonly words = new Int32Array(LONGEST_BLOCK)
  private at = 0
  private length = 0
  /** Exponentials set aside likewise. */
  private readonly spares = new Float64Array(LONGEST_BLOCK)
  private spareAt = 0
  private spareLength = 0

  constructor(private readonly generator: Generator) {}

  seek(replication: number): void {
    this.generator.seek(replication)
    this.at = this.length = this.spareAt = this.spareLength = 0
  }

  /** On (0, 1), from the top 52 bits of two words, the low word first. */
  uniform(): number {
    return ((this.word() >>> 12) + (this.word() >>> 0) * 2 ** 20 + 0.5) * 2 ** -52
  }

  exponential(): number {
    if (this.spareAt === this.spareLength) {
      this.exponentials(this.spares, (this.spareLength = nextBlockLength(this.spareLength)), 1)
      this.spareAt = 0
    }
    return this.spares[this.spareAt++]
  }

  /** The size by rejection from an exponential, which accepts x with chance exp(−(x − 1)²/2); then a sign. */
  normal(): number {
    for (;;) {
      const x = this.exponential()
      if (2 * this.exponential() > (x - 1) * (x - 1)) return x * ((this.word() >> 31) | 1)
    }
  }

  uniforms(block: Float64Array, count: number): void {
    this.generator.fill(2 * count, 0)
    this.blocks.uniforms(count)
    block.set(this.blocks.firstValues[count])
  }

  /** Exponentials with mean `scale`. The kernel leaves under 1% of them to be finished here. */
  exponentials(block: Float64Array, count: number, scale: number): void {
    const { blocks } = this
    const { unfinished } = blocks
    this.generator.fill(count, scale)
    const left = blocks.listUnfinished(count)
    block.set(blocks.firstValues[count])
    for (let k = 0; k < left; k++) block[unfinished[2 * k]] = scale * this.exponentialFrom(unfinished[2 * k + 1])
  }

  private exponentialFrom(word: number): number {
    const layer = word & (LAYERS - 1)
    const place = word >>> LAYER_BITS
    const x = ((place + (place < COARSE ? this.uniform() : 0.5)) / PLACES) * EDGES[layer]
    if (x < EDGES[layer + 1]) return x
    if (layer === 0) return TAIL_START + this.exponentialFrom(this.word())
    const height = HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer])
    return height < exp(-x) ? x : this.exponentialFrom(this.word())
  }

  private word(): number {
    if (this.at === this.length) this.refill()
    return this.words[this.at++]
  }

  private refill(): void {
    this.length = nextBlockLength(this.length)
    this.generator.fill(this.length, 0)
    this.words.set(this.blocks.firstWords[this.length])
    this.at = 0
  }
}
