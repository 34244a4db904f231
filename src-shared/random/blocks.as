// AssemblyScript: the loops that make blocks of random words and variates. blocks.ts holds the same sizes.

const BLOCK = 512
const LAYERS = 1024

/** Four vectors: lane k of each belongs to generator k. */
export const STATE = memory.data(64, 16)
export const WORDS = memory.data(2 * BLOCK * 4, 16)
export const VALUES = memory.data(BLOCK * 8, 16)
/** Pairs of an index and its word. */
export const UNFINISHED = memory.data(BLOCK * 8, 16)
/** For each layer of the ziggurat: half the width of a place, and how many places from `coarse` on lie under the curve. */
export const HALF_WIDTHS = memory.data(LAYERS * 8, 16)
export const SAFE_PLACES = memory.data(LAYERS * 4, 16)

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

/** Four xoshiro128++ generators side by side, whose words are interleaved. */
export function xoshiro(count: usize): void {
  let a = v128.load(STATE)
  let b = v128.load(STATE, 16)
  let c = v128.load(STATE, 32)
  let d = v128.load(STATE, 48)
  for (let at: usize = 0; at < 4 * count; at += 16) {
    v128.store(at, i32x4.add(rotate(i32x4.add(a, d), 7), a), WORDS)
    const shifted = i32x4.shl(b, 9)
    c = v128.xor(c, a)
    d = v128.xor(d, b)
    b = v128.xor(b, c)
    a = v128.xor(a, d)
    c = v128.xor(c, shifted)
    d = rotate(d, 11)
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

/** The ziggurat's common case. It returns how many draws it has left UNFINISHED. */
export function exponentials(count: usize, scale: f64, coarse: u32): usize {
  let unfinished: usize = 0
  for (let i: usize = 0; i < count; i++) {
    const word = load<u32>(4 * i, WORDS)
    const layer = word & (LAYERS - 1)
    const place = word / LAYERS
    store<f64>(8 * i, scale * (<f64>(<i32>(2 * place + 1)) * load<f64>(8 * layer, HALF_WIDTHS)), VALUES)
    // Unsigned, so that a place below `coarse` fails too.
    if (place - coarse >= load<u32>(4 * layer, SAFE_PLACES)) {
      store<u32>(8 * unfinished, i, UNFINISHED)
      store<u32>(8 * unfinished++, word, UNFINISHED + 4)
    }
  }
  return unfinished
}
