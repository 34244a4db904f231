// AssemblyScript: the common case of the ziggurat that ../ziggurat.ts describes and tabulates, four words at a time.

import { BLOCK } from './source'

export const LAYERS = 1024
/** A place below this one takes more bits, so that tiny values occur. */
export const COARSE: u32 = 1024

/** For each layer: half the width of a place as a double, then how many words past the COARSE ones are safe, less 2^31. */
export const LAYER_TABLE = memory.data(LAYERS * 16, 16)
/** The block's words, and where the layer of each is in that table. */
export const WORDS = memory.data(BLOCK * 4, 16)
const ROWS = memory.data(BLOCK * 4, 16)
/** For each four words that are not all safely under the curve: where they are in WORDS, plus a bit for each safe one. */
export const DOUBTS = memory.data(BLOCK + 4, 16)
export const ALL_SAFE = 15

/** Loaded, since a vector constant would be built afresh at every step. The last makes a signed comparison unsigned. */
const CONSTANTS = memory.data<u32>([1, 16 * (LAYERS - 1), 0x80000000 - COARSE * LAYERS])

@inline function twoMiddles(halfWidthCounts: v128, first: v128, second: v128, scales: v128): v128 {
  return f64x2.mul(scales, f64x2.mul(f64x2.convert_low_i32x4_s(halfWidthCounts), i64x2.shuffle(first, second, 0, 2)))
}

/** Words are placed this many bytes behind those being made, so that no look-up waits for its word. */
const LAG: usize = 64

/**
 * Writes the middle of each word's place, which is 2 × place + 1 half widths, and returns the bytes of DOUBTS. An entry
 * is always stored there, and kept by a 0 or 1, because a branch could not be predicted.
 */
@inline function placeFour(at: usize, into: usize, scales: v128, doubts: usize): usize {
  const words = v128.load(at, WORDS)
  const first = v128.load(load<usize>(at, ROWS), LAYER_TABLE)
  const second = v128.load(load<usize>(at, ROWS + 4), LAYER_TABLE)
  const third = v128.load(load<usize>(at, ROWS + 8), LAYER_TABLE)
  const fourth = v128.load(load<usize>(at, ROWS + 12), LAYER_TABLE)
  const counts = v128.or(i32x4.shr_u(words, ctz(LAYERS) - 1), v128.load32_splat(CONSTANTS))
  v128.store(into + 2 * at, twoMiddles(counts, first, second, scales))
  v128.store(into + 2 * at, twoMiddles(i64x2.shuffle(counts, counts, 1, 3), third, fourth, scales), 16)
  const bounds = i64x2.shuffle(i32x4.shuffle(first, second, 2, 6, 3, 7), i32x4.shuffle(third, fourth, 2, 6, 3, 7), 0, 2)
  const safe = i32x4.bitmask(i32x4.gt_s(bounds, i32x4.add(words, v128.load32_splat(CONSTANTS + 8))))
  store<u32>(doubts, at + safe, DOUBTS)
  return doubts + 4 * <usize>(safe != ALL_SAFE)
}

/** Takes a block's words from byte `at` on, and places some earlier ones. */
@inline export function takeFour(words: v128, at: usize, into: usize, scales: v128, doubts: usize): usize {
  v128.store(at, v128.and(i32x4.shl(words, 4), v128.load32_splat(CONSTANTS + 4)), ROWS)
  v128.store(at, words, WORDS)
  return at < LAG ? 0 : placeFour(at - LAG, into, scales, doubts)
}

/** Places the last words of a block that ends at this byte. */
@inline export function placeRest(end: usize, into: usize, scales: v128, doubts: usize): usize {
  for (let at = max(end, LAG) - LAG; at < end; at += 16) doubts = placeFour(at, into, scales, doubts)
  return doubts
}
