// AssemblyScript: one source of random words, and the draws that it has set aside. ../blocks.ts holds the same sizes.

export const BLOCK = 512
const FIRST_BLOCK = 16
const SLOTS = 512
/** A source's fields, and then a block of words and one of exponentials. */
const FIELD_BYTES = 160
export const SOURCE_BYTES = FIELD_BYTES + 12 * BLOCK
export const SOURCES = memory.data(SLOTS * SOURCE_BYTES, 16)

/** Writes the next words of a source whose generator is the host's. */
@external('env', 'hostWords')
export declare function hostWords(source: Source, address: usize, count: usize): void

/** Lane k of each vector belongs to generator k of four. */
@unmanaged export class Source {
  keyA: v128
  keyB: v128
  keyC: v128
  keyD: v128
  a: v128
  b: v128
  c: v128
  d: v128
  isHosted: bool
  /** Of the words and of the exponentials that are set aside for single draws: the next one, and how many there are. */
  wordAt: usize
  wordLength: usize
  spareAt: usize
  spareLength: usize

  @inline get words(): usize {
    return changetype<usize>(this) + FIELD_BYTES
  }

  @inline get spares(): usize {
    return this.words + 4 * BLOCK
  }

  @inline keep(a: v128, b: v128, c: v128, d: v128): void {
    this.a = a
    this.b = b
    this.c = c
    this.d = d
  }
}

@inline export function nextBlockLength(length: usize): usize {
  return min<usize>(BLOCK, max<usize>(FIRST_BLOCK, 2 * length))
}

/** MurmurHash3's finaliser on a sum: a bijection in which every input bit moves about half the output bits. */
@inline function mix(first: v128, second: v128): v128 {
  let words = i32x4.add(first, second)
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), i32x4.splat(0x85ebca6b))
  words = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 13)), i32x4.splat(0xc2b2ae35))
  return v128.xor(words, i32x4.shr_u(words, 16))
}

/** Turns the key into a replication's first state. Each step can be undone, so no two start alike. */
export function start(source: Source, isHosted: bool, low: i32, high: i32): void {
  let a = v128.xor(source.keyA, i32x4.splat(low))
  let b = v128.xor(source.keyB, i32x4.splat(high))
  let c = source.keyC
  let d = source.keyD
  for (let round = 0; round < 2; round++) {
    a = mix(a, d)
    b = mix(b, a)
    c = mix(c, b)
    d = mix(d, c)
  }
  source.keep(a, b, c, d)
  source.isHosted = isHosted
  source.wordAt = source.wordLength = source.spareAt = source.spareLength = 0
}
