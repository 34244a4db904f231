// AssemblyScript: the loops that make blocks of random words and variates. blocks.ts and ziggurat.ts hold the same sizes.

const BLOCK = 512
const LAYERS = 1024
const COARSE = 1024

/** Four vectors: lane k of each belongs to generator k. */
export const STATE = memory.data(64, 16)
export const WORDS = memory.data(2 * BLOCK * 4, 16)
export const VALUES = memory.data(BLOCK * 8, 16)
/** Pairs of an index and its word. */
export const UNFINISHED = memory.data(BLOCK * 8, 16)
/** For each layer of the ziggurat: half the width of a place as a double, then how many words from FIRST_SAFE on are safe. */
export const LAYER_TABLE = memory.data(LAYERS * 16, 16)
const FIRST_SAFE: u32 = COARSE * LAYERS

/** Loaded before a loop, since a vector constant would be built afresh at every step. */
const ONES = memory.data<i32>([1, 1, 1, 1], 16)
const UNIT = memory.data<f64>([1, 1, 1 - f64.EPSILON / 2, 1 - f64.EPSILON / 2], 16)

/** What to make of the words. */
const enum Kind { Words, Uniforms, Exponentials }

let listed: usize = 0

@inline function rotate(words: v128, by: i32): v128 {
  return v128.or(i32x4.shl(words, by), i32x4.shr_u(words, 32 - by))
}

/** MurmurHash3's finaliser on a sum: a bijection in which every input bit moves about half the output bits. */
@inline function mix(first: v128, second: v128): v128 {
  let words = i32x4.add(first, second)
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), i32x4.splat(0x85ebca6b))
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 13)), i32x4.splat(0xc2b2ae35))
  return v128.xor(words, i32x4.shr_u(words, 16))
}

/** Turns the key in STATE into a replication's first state. Each step can be undone, so no two start alike. */
export function scramble(low: i32, high: i32): void {
  let a = v128.xor(v128.load(STATE), i32x4.splat(low))
  let b = v128.xor(v128.load(STATE, 16), i32x4.splat(high))
  let c = v128.load(STATE, 32)
  let d = v128.load(STATE, 48)
  for (let round = 0; round < 2; round++) {
    a = mix(a, d)
    b = mix(b, a)
    c = mix(c, b)
    d = mix(d, c)
  }
  keep(a, b, c, d)
}

@inline function keep(a: v128, b: v128, c: v128, d: v128): void {
  v128.store(STATE, a)
  v128.store(STATE, b, 16)
  v128.store(STATE, c, 32)
  v128.store(STATE, d, 48)
}

/**
 * Makes variates of `count` words. Those come from WORDS, or if `fresh` from four xoshiro128++ generators side by side,
 * and the variates then fill the time that each step of the generators waits for the one before.
 */
@inline function make(kind: Kind, fresh: bool, count: usize, scale: f64): void {
  const scales = f64x2.splat(scale)
  const ones = v128.load(ONES)
  const one = v128.load(UNIT)
  const nearlyOne = v128.load(UNIT, 16)
  let a = v128.load(STATE)
  let b = v128.load(STATE, 16)
  let c = v128.load(STATE, 32)
  let d = v128.load(STATE, 48)
  const end: usize = 4 * count
  let at: usize = 0
  do {
    const words = fresh ? i32x4.add(rotate(i32x4.add(a, d), 7), a) : v128.load(at, WORDS)
    const shifted = i32x4.shl(b, 9)
    c = v128.xor(c, a)
    d = v128.xor(d, b)
    b = v128.xor(b, c)
    a = v128.xor(a, d)
    c = v128.xor(c, shifted)
    d = rotate(d, 11)
    // The top 52 bits k of two words, under the exponent of 1, are 1 + k/2^52. This gives (k + 1/2)/2^52 exactly.
    if (kind == Kind.Uniforms) v128.store(at, f64x2.sub(v128.or(i64x2.shr_u(words, 12), one), nearlyOne), VALUES)
    else v128.store(at, words, WORDS)
    if (kind == Kind.Exponentials) fourExponentials(at, words, scales, ones)
  } while ((at += 16) < end)
  keep(a, b, c, d)
}

/** The place in LAYER_TABLE of a word's layer. It lists the word as UNFINISHED unless it is safely under the curve. */
@inline function layerOf(word: u32, at: usize, lane: usize): usize {
  const layer = <usize>(16 * (word & (LAYERS - 1)))
  if (word - FIRST_SAFE >= load<u32>(layer, LAYER_TABLE + 8)) {
    store<u32>(8 * listed, at / 4 + lane, UNFINISHED)
    store<u32>(8 * listed++, word, UNFINISHED + 4)
  }
  return layer
}

@inline function twoExponentials(first: usize, second: usize, middles: v128, scales: v128): v128 {
  const halfWidths = v128.load_lane<f64>(second, v128.load64_zero(first, LAYER_TABLE), 1, LAYER_TABLE)
  return f64x2.mul(scales, f64x2.mul(f64x2.convert_low_i32x4_s(middles), halfWidths))
}

/** The ziggurat's common case, for the words from byte `at` on: the middle of a place, which is 2 × place + 1 half widths. */
@inline function fourExponentials(at: usize, words: v128, scales: v128, ones: v128): void {
  const middles = v128.or(i32x4.shr_u(words, ctz(LAYERS) - 1), ones)
  const upper = i64x2.shuffle(middles, middles, 1, 1)
  const first = layerOf(load<u32>(at, WORDS), at, 0)
  const second = layerOf(load<u32>(at, WORDS + 4), at, 1)
  const third = layerOf(load<u32>(at, WORDS + 8), at, 2)
  const fourth = layerOf(load<u32>(at, WORDS + 12), at, 3)
  v128.store(2 * at, twoExponentials(first, second, middles, scales), VALUES)
  v128.store(2 * at, twoExponentials(third, fourth, upper, scales), VALUES + 16)
}

export function makeWords(count: usize): void {
  make(Kind.Words, true, count, 0)
}

export function uniforms(fresh: bool, count: usize): void {
  if (fresh) make(Kind.Uniforms, true, 2 * count, 0)
  else make(Kind.Uniforms, false, 2 * count, 0)
}

/** Returns how many of them are UNFINISHED. */
export function exponentials(fresh: bool, count: usize, scale: f64): usize {
  listed = 0
  if (fresh) make(Kind.Exponentials, true, count, scale)
  else make(Kind.Exponentials, false, count, scale)
  return listed
}
