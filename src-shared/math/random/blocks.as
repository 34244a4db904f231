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
/** A byte for every four draws, with a bit for each. */
const UNSAFE = memory.data(BLOCK / 4 + 8, 16)
/** For each layer of the ziggurat: half the width of a place as a double, then the last place under the curve. */
export const LAYER_TABLE = memory.data(LAYERS * 16, 16)

/** Loaded before a loop, since a vector constant would be built afresh at every step. */
const ONES = memory.data<i32>([1, 1, 1, 1], 16)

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
 * Four xoshiro128++ generators side by side, whose words are interleaved. With a `scale` above 0 it also does the work
 * of `exponentials`, which then fills the time that each step of the generators waits for the one before.
 */
export function xoshiro(count: usize, scale: f64): void {
  const scales = f64x2.splat(scale)
  const ones = v128.load(ONES)
  let a = v128.load(STATE)
  let b = v128.load(STATE, 16)
  let c = v128.load(STATE, 32)
  let d = v128.load(STATE, 48)
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const words = i32x4.add(rotate(i32x4.add(a, d), 7), a)
    v128.store(at, words, WORDS)
    const shifted = i32x4.shl(b, 9)
    c = v128.xor(c, a)
    d = v128.xor(d, b)
    b = v128.xor(b, c)
    a = v128.xor(a, d)
    c = v128.xor(c, shifted)
    d = rotate(d, 11)
    if (scale > 0) fourExponentials(at, words, scales, ones)
  }
  keep(a, b, c, d)
}

/** The top 52 bits k of two words, under the exponent of 1, are 1 + k/2^52. This gives (k + 1/2)/2^52 exactly. */
export function uniforms(count: usize): void {
  const one = f64x2.splat(1)
  const nearlyOne = f64x2.splat(1 - f64.EPSILON / 2)
  for (let at: usize = 0; at < 8 * count; at += 16) {
    v128.store(at, f64x2.sub(v128.or(i64x2.shr_u(v128.load(at, WORDS), 12), one), nearlyOne), VALUES)
  }
}

@inline function layerAt(at: usize, lane: usize): v128 {
  return v128.load(16 * (load<u32>(at + 4 * lane, WORDS) & (LAYERS - 1)), LAYER_TABLE)
}

/** The ziggurat's common case, for the words from byte `at` on. It marks in UNSAFE those that are not such a case. */
@inline function fourExponentials(at: usize, words: v128, scales: v128, ones: v128): void {
  const places = i32x4.shr_u(words, ctz(LAYERS))
  const middles = v128.or(i32x4.add(places, places), ones)
  const first = layerAt(at, 0)
  const second = layerAt(at, 1)
  const third = layerAt(at, 2)
  const fourth = layerAt(at, 3)
  const low = f64x2.mul(f64x2.convert_low_i32x4_s(middles), i64x2.shuffle(first, second, 0, 2))
  const upper = i64x2.shuffle(middles, middles, 1, 1)
  const high = f64x2.mul(f64x2.convert_low_i32x4_s(upper), i64x2.shuffle(third, fourth, 0, 2))
  v128.store(2 * at, f64x2.mul(scales, low), VALUES)
  v128.store(2 * at, f64x2.mul(scales, high), VALUES + 16)
  const safe = i64x2.shuffle(i32x4.shuffle(first, second, 2, 6, 3, 7), i32x4.shuffle(third, fourth, 2, 6, 3, 7), 0, 2)
  // A sign is set where a place is below COARSE, or not below the layer's safe ones.
  const signs = v128.or(i32x4.sub(places, i32x4.shl(ones, ctz(COARSE))), i32x4.sub(safe, places))
  store<u8>(at >> 4, i32x4.bitmask(signs), UNSAFE)
}

/** Turns WORDS into exponentials. */
export function exponentials(count: usize, scale: f64): void {
  const scales = f64x2.splat(scale)
  const ones = v128.load(ONES)
  for (let at: usize = 0; at < 4 * count; at += 16) fourExponentials(at, v128.load(at, WORDS), scales, ones)
}

/** Lists the last `count` exponentials' UNFINISHED draws, and returns how many there are. */
export function listUnfinished(count: usize): usize {
  let listed: usize = 0
  store<u64>(count / 4, 0, UNSAFE)
  for (let four: usize = 0; four < count / 4; four += 8) {
    for (let marks = load<u64>(four, UNSAFE); marks != 0; marks &= marks - 1) {
      const bit = <usize>ctz(marks)
      const index = 4 * (four + bit / 8) + (bit & 7)
      store<u32>(8 * listed, index, UNFINISHED)
      store<u32>(8 * listed++, load<u32>(4 * index, WORDS), UNFINISHED + 4)
    }
  }
  return listed
}
