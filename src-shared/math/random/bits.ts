import { LONGEST_BLOCK, nextBlockLength, openBlocks } from './blocks'
import type { Generator } from './generators'
import { COARSE, EDGES, isUnderCurve, LAYER_BITS, LAYERS, PLACES, TAIL_START } from './ziggurat'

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
    if (this.spareAt === this.spareLength) this.refillSpares()
    return this.spares[this.spareAt++]
  }

  /** The size by rejection from an exponential, which accepts x with chance exp(−(x − 1)²/2); then a sign. */
  normal(): number {
    for (;;) {
      const x = this.exponential()
      if (2 * this.exponential() > (x - 1) * (x - 1)) return x * ((this.word() >> 31) | 1)
    }
  }

  /** What `count` calls of `exponential` would give. */
  exponentialsInTurn(block: Float64Array, count: number): void {
    for (let done = 0; done < count;) {
      if (this.spareAt === this.spareLength) this.refillSpares()
      const length = Math.min(count - done, this.spareLength - this.spareAt)
      block.set(
        length === LONGEST_BLOCK ? this.spares : this.spares.subarray(this.spareAt, this.spareAt + length),
        done,
      )
      this.spareAt += length
      done += length
    }
  }

  /** What `count` calls of `normal` would give. Each trial is stored, and kept by a 0 or 1 in place of a branch. */
  normals(block: Float64Array, count: number): void {
    const { spares } = this
    for (let done = 0; done < count;) {
      const first = done
      const end = this.spareLength - 1
      let at = this.spareAt
      for (; at < end && done < count; at += 2) {
        const x = (block[done] = spares[at])
        done += +(2 * spares[at + 1] > (x - 1) * (x - 1))
      }
      this.spareAt = at
      for (let i = first; i < done; i++) block[i] *= (this.word() >> 31) | 1
      if (done < count) block[done++] = this.normal()
    }
  }

  uniforms(block: Float64Array, count: number): void {
    this.blocks.uniforms(this.generator.lend(2 * count), count)
    this.generator.takeBack()
    block.set(this.blocks.firstValues[count])
  }

  /** Exponentials with mean `scale`. The kernel leaves under 1% of them to be finished here. */
  exponentials(block: Float64Array, count: number, scale: number): void {
    const { blocks } = this
    const { unfinished } = blocks
    const left = blocks.exponentials(this.generator.lend(count), count, scale)
    this.generator.takeBack()
    block.set(blocks.firstValues[count])
    for (let k = 0; k < left; k++) block[unfinished[2 * k]] = scale * this.exponentialFrom(unfinished[2 * k + 1])
  }

  private exponentialFrom(first: number): number {
    let tails = 0
    for (let word = first; ; word = this.word()) {
      const layer = word & (LAYERS - 1)
      const place = word >>> LAYER_BITS
      let x = ((place + (place < COARSE ? this.uniform() : 0.5)) / PLACES) * EDGES[layer]
      if (x >= EDGES[layer + 1]) {
        if (layer === 0) tails++
        if (layer === 0 || !isUnderCurve(layer, x, this.uniform())) continue
      }
      // Beyond the start of the tail, the law is the same again.
      for (; tails > 0; tails--) x += TAIL_START
      return x
    }
  }

  private refillSpares(): void {
    this.exponentials(this.spares, (this.spareLength = nextBlockLength(this.spareLength)), 1)
    this.spareAt = 0
  }

  private word(): number {
    if (this.at === this.length) this.refillWords()
    return this.words[this.at++]
  }

  private refillWords(): void {
    this.length = nextBlockLength(this.length)
    if (this.generator.lend(this.length)) this.blocks.makeWords(this.length)
    this.generator.takeBack()
    this.words.set(this.blocks.firstWords[this.length])
    this.at = 0
  }
}
