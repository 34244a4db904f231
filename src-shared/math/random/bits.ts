import { LONGEST_BLOCK, nextBlockLength, openBlocks } from './blocks'
import type { Generator } from './generators'
import { COARSE, EDGES, isUnderCurve, LAYER_BITS, LAYERS, PLACES, TAIL_START } from './ziggurat'

/** An exponential x serves as the size of a normal with chance exp(−(x − 1)²/2), which another exponential decides. */
export const isNormalSize = (x: number, other: number): boolean => 2 * other > (x - 1) * (x - 1)
export const signOf = (word: number): number => (word >> 31) | 1

/** Turns one source's words into the three basic variates, singly or a block at a time. */
export class Bits {
  private readonly blocks = openBlocks()
  /** Words set aside for single draws. A hot loop may read them itself, up to `wordLength`, and move `wordAt` on. */
  readonly words = new Int32Array(LONGEST_BLOCK)
  wordAt = 0
  wordLength = 0
  /** Exponentials set aside likewise. */
  readonly spares = new Float64Array(LONGEST_BLOCK)
  spareAt = 0
  spareLength = 0

  constructor(private readonly generator: Generator) {}

  seek(replication: number): void {
    this.generator.seek(replication)
    this.wordAt = this.wordLength = this.spareAt = this.spareLength = 0
  }

  /** On (0, 1), from the top 52 bits of two words, the low word first. */
  uniform(): number {
    return ((this.word() >>> 12) + (this.word() >>> 0) * 2 ** 20 + 0.5) * 2 ** -52
  }

  exponential(): number {
    if (this.spareAt === this.spareLength) this.refillSpares()
    return this.spares[this.spareAt++]
  }

  /** The size by rejection from two exponentials, and then a sign. */
  normal(): number {
    for (;;) {
      const x = this.exponential()
      if (isNormalSize(x, this.exponential())) return x * signOf(this.word())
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
    const { spares, words } = this
    for (let done = 0; done < count;) {
      const lastSpare = this.spareLength - 1
      const wordOffset = this.wordAt - done
      const end = Math.min(count, this.wordLength - wordOffset)
      let at = this.spareAt
      for (; at < lastSpare && done < end; at += 2) {
        const x = spares[at]
        block[done] = x * signOf(words[done + wordOffset])
        done += +isNormalSize(x, spares[at + 1])
      }
      this.spareAt = at
      this.wordAt = done + wordOffset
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
    if (this.wordAt === this.wordLength) this.refillWords()
    return this.words[this.wordAt++]
  }

  private refillWords(): void {
    this.wordLength = nextBlockLength(this.wordLength)
    if (this.generator.lend(this.wordLength)) this.blocks.makeWords(this.wordLength)
    this.generator.takeBack()
    this.words.set(this.blocks.firstWords[this.wordLength])
    this.wordAt = 0
  }
}
