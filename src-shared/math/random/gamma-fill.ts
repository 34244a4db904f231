import { log } from '../elementary'
import { expOfEach } from '../elementary/blocks'
import { isNormalSize, signOf, type Bits } from './bits'
import { LONGEST_BLOCK } from './blocks'
import type { Fill } from './draws'

/** Up to this whole shape, adding exponentials is quicker than rejection. */
const MOST_STAGES = 6

const scratch = new Float64Array(MOST_STAGES * LONGEST_BLOCK)

const sumOfStages =
  (stages: number, rate: number): Fill =>
  (bits, block, count) => {
    bits.exponentialsInTurn(scratch, stages * count)
    for (let i = 0, at = 0; i < count; i++) {
      let total = scratch[at++]
      for (let stage = 1; stage < stages; stage++) total += scratch[at++]
      block[i] = total / rate
    }
  }

/**
 * Marsaglia and Tsang (2000): d (1 + cx)³ for a normal x, with their test on a uniform U put in terms of the exponential
 * e = −ln U. A shape below 1 is drawn as one of shape + 1, times U^(1/shape).
 */
export class GammaByRejection {
  /** 1 if the shape is below 1, else 0. */
  private readonly raised: number
  private readonly d: number
  private readonly c: number

  constructor(
    private readonly shape: number,
    private readonly rate: number,
  ) {
    this.raised = +(shape < 1)
    this.d = shape + this.raised - 1 / 3
    this.c = 1 / Math.sqrt(9 * this.d)
  }

  readonly fill: Fill = (bits, block, count) => {
    const { raised, shape, rate } = this
    for (let done = 0; done < count;) {
      done = this.takeSpares(bits, block, done, count)
      if (done < count) done += this.tryOne(bits, block, done)
    }
    if (raised) {
      for (let i = 0; i < count; i++) scratch[i] = -scratch[i] / shape
      expOfEach(scratch, count)
      for (let i = 0; i < count; i++) block[i] *= scratch[i]
    }
    for (let i = 0; i < count; i++) block[i] /= rate
  }

  /** Returns 1 if it made a variate. */
  private tryOne(bits: Bits, block: Float64Array, at: number): number {
    const x = bits.normal()
    if (!this.accepts(x, bits.exponential())) return 0
    block[at] = this.d * this.cube(x)
    if (this.raised) scratch[at] = bits.exponential()
    return 1
  }

  /** As `tryOne`, for as long as draws wait in `bits`. Every trial of a normal is stored, and kept by a 0 or 1. */
  takeSpares(bits: Bits, block: Float64Array, from: number, count: number): number {
    const { spares, words, spareLength, wordLength } = bits
    const { raised, d, c } = this
    const [quartic, margin] = [1 / (108 * d), 1e-12 * (1 + d)]
    let { spareAt: at, wordAt: word } = bits
    let done = from
    while (done < count && at + 3 < spareLength && word < wordLength) {
      const isNormal = +isNormalSize(spares[at], spares[at + 1])
      const x = spares[at] * signOf(words[word])
      // The right side of the test is at least −x⁴/(108 d min(1, 1 + cx)), which settles nearly every case.
      const isDoubtful = +(spares[at + 2] * (1 + (c * (x - spares[at])) / 2) <= quartic * (x * x) * (x * x) + margin)
      const isKept = isNormal & isDoubtful ? +this.accepts(x, spares[at + 2]) : isNormal
      block[done] = d * this.cube(x)
      scratch[done] = spares[at + 3]
      done += isKept
      word += isNormal
      at += 2 + isNormal + (isKept & raised)
    }
    bits.spareAt = at
    bits.wordAt = word
    return done
  }

  private cube(x: number): number {
    const root = 1 + this.c * x
    return root * root * root
  }

  private accepts(x: number, e: number): boolean {
    const v = this.cube(x)
    // Their squeeze is U < 1 − y, and −ln(1 − y) ≤ y/(1 − y).
    const y = 0.0331 * x * x * x * x
    return v > 0 && (e * (1 - y) > y || -e < (x * x) / 2 + this.d * (1 - v + log(v)))
  }
}

export const gammaFill = (shape: number, rate: number): Fill =>
  Number.isInteger(shape) && shape <= MOST_STAGES ? sumOfStages(shape, rate) : new GammaByRejection(shape, rate).fill
