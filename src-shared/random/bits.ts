import type { Generator } from './generators'

const WORDS = 512
const FIRST_WORDS = 32

// Marsaglia and Tsang's (2000) ziggurat for exp(−x): 256 layers of equal area, the lowest holding the tail.
const LAYERS = 256
const TAIL_START = 7.69711747013105
const AREA = (TAIL_START + 1) * Math.exp(-TAIL_START)
/** Layer i spans x from 0 to EDGES[i], and lies wholly under the curve up to EDGES[i + 1]. */
const EDGES = new Float64Array(LAYERS + 1)
EDGES.set([TAIL_START + 1, TAIL_START])
for (let i = 1; i < LAYERS - 1; i++) EDGES[i + 1] = -Math.log(Math.exp(-EDGES[i]) + AREA / EDGES[i])
const HEIGHTS = EDGES.map((x) => Math.exp(-x))
/** A word's top 24 bits place a point in its layer. Below this place it takes more, so that tiny values occur. */
const COARSE = 2 ** 12
const PLACE = 2 ** -24

/** Turns one source's words into the three basic variates. */
export class Bits {
  private readonly words = new Int32Array(WORDS)
  private at = 0
  private length = 0

  constructor(private readonly generator: Generator) {}

  seek(replication: number): void {
    this.generator.seek(replication)
    this.at = this.length = 0
  }

  /** On (0, 1), from 52 bits of two words. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) * 2 ** -52
  }

  exponential(): number {
    return this.exponentialFrom(this.word())
  }

  /** Marsaglia's polar method. */
  normal(): number {
    for (;;) {
      const x = 2 * this.uniform() - 1
      const radius = x * x + (2 * this.uniform() - 1) ** 2
      if (radius < 1) return x * Math.sqrt((-2 * Math.log(radius)) / radius)
    }
  }

  /** The same values as `scale * exponential()`, with the common case in a tight loop. */
  exponentials(block: Float64Array, count: number, scale: number): void {
    const { words } = this
    for (let i = 0; i < count;) {
      let { at } = this
      const stop = Math.min(count, i + this.length - at)
      for (; i < stop; i++, at++) {
        const layer = words[at] & 255
        const place = words[at] >>> 8
        const x = (place + 0.5) * PLACE * EDGES[layer]
        if (x >= EDGES[layer + 1] || place < COARSE) break
        block[i] = scale * x
      }
      this.at = at
      if (i < count) block[i++] = scale * this.exponential()
    }
  }

  private exponentialFrom(word: number): number {
    const layer = word & 255
    const place = word >>> 8
    const x = (place + (place < COARSE ? this.uniform() : 0.5)) * PLACE * EDGES[layer]
    if (x < EDGES[layer + 1]) return x
    if (layer === 0) return TAIL_START + this.exponential()
    const height = HEIGHTS[layer] + this.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer])
    return height < Math.exp(-x) ? x : this.exponential()
  }

  private word(): number {
    if (this.at === this.length) this.refill()
    return this.words[this.at++]
  }

  /** Blocks start small, so that a short replication pays for little more than it uses. */
  private refill(): void {
    this.length = Math.min(WORDS, Math.max(FIRST_WORDS, 2 * this.length))
    this.generator.fill(this.words, this.length)
    this.at = 0
  }
}
