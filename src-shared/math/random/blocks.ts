import { sharedKernel, type Kernel } from '../../base/kernel'
import code from './blocks.as'
import { COARSE, EDGES, LAYERS, PLACES } from './ziggurat'

/** Blocks start small, so that a short replication pays for little more than it uses, and then double. */
const FIRST_BLOCK = 16
export const LONGEST_BLOCK = 512
export const nextBlockLength = (length: number): number => Math.min(LONGEST_BLOCK, Math.max(FIRST_BLOCK, 2 * length))

/** Four generators of four words. */
export const STATE_WORDS = 16

interface Functions {
  scramble(low: number, high: number): void
  /** Steps the generators in `state`. */
  makeWords(count: number): void
  /** So do these two if `fresh`. Otherwise they take what is in `words`. */
  uniforms(fresh: boolean, count: number): void
  /** Returns how many are `unfinished`. */
  exponentials(fresh: boolean, count: number, scale: number): number
}

/** The kernel of blocks.as. */
export interface Blocks extends Functions {
  state: Int32Array
  words: Int32Array
  unfinished: Int32Array
  /** The first n words or values, by n. Making a view costs as much as a short block does. */
  firstWords: Int32Array[]
  firstValues: Float64Array[]
}

export const openBlocks = sharedKernel(code, ({ run, integers, doubles }: Kernel<Functions>): Blocks => {
  const [halfWidths, safeWords] = [doubles('LAYER_TABLE', 2 * LAYERS), integers('LAYER_TABLE', 4 * LAYERS)]
  for (let layer = 0; layer < LAYERS; layer++) {
    halfWidths[2 * layer] = EDGES[layer] / PLACES / 2
    safeWords[4 * layer + 2] = LAYERS * Math.max(0, Math.floor((PLACES * EDGES[layer + 1]) / EDGES[layer]) - COARSE)
  }
  const { scramble, makeWords, uniforms, exponentials } = run
  return {
    scramble,
    makeWords,
    uniforms,
    exponentials,
    state: integers('STATE', STATE_WORDS),
    words: integers('WORDS', 2 * LONGEST_BLOCK),
    unfinished: integers('UNFINISHED', 2 * LONGEST_BLOCK),
    firstWords: Array.from({ length: LONGEST_BLOCK + 1 }, (_, n) => integers('WORDS', n)),
    firstValues: Array.from({ length: LONGEST_BLOCK + 1 }, (_, n) => doubles('VALUES', n)),
  }
})
