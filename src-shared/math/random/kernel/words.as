// AssemblyScript: random words from four xoshiro128++ generators side by side, and the uniforms that are made of them.

import { hostWords, nextBlockLength, Source } from './source'
import { takeFour, WORDS } from './ziggurat'

/** What to make of the words. */
export const enum Kind { Words, Uniforms, Exponentials }

/** Loaded, since a vector constant would be built afresh at every step. */
const UNIT = memory.data<f64>([1, 1 - f64.EPSILON / 2])

@inline function rotate(words: v128, by: i32): v128 {
  return v128.or(i32x4.shl(words, by), i32x4.shr_u(words, 32 - by))
}

/** The output of xoshiro128++, and its next state. */
@inline function output(a: v128, d: v128): v128 { return i32x4.add(rotate(i32x4.add(a, d), 7), a) }
@inline function nextA(a: v128, b: v128, d: v128): v128 { return v128.xor(a, v128.xor(d, b)) }
@inline function nextB(a: v128, b: v128, c: v128): v128 { return v128.xor(b, v128.xor(c, a)) }
@inline function nextC(a: v128, b: v128, c: v128): v128 { return v128.xor(v128.xor(c, a), i32x4.shl(b, 9)) }
@inline function nextD(b: v128, d: v128): v128 { return rotate(v128.xor(d, b), 11) }

/** The top 52 bits k of two words, under the exponent of 1, are 1 + k/2^52. This gives (k + 1/2)/2^52 exactly. */
@inline function twoUniforms(words: v128): v128 {
  return f64x2.sub(v128.or(i64x2.shr_u(words, 12), v128.load64_splat(UNIT)), v128.load64_splat(UNIT, 8))
}

@inline function use(kind: Kind, words: v128, at: usize, into: usize, scales: v128, doubts: usize): usize {
  if (kind == Kind.Exponentials) return takeFour(words, at, into, scales, doubts)
  v128.store(into + at, kind == Kind.Uniforms ? twoUniforms(words) : words)
  return 0
}

/**
 * Makes `count` words, a multiple of 4, and writes their variates, whose work fills the time that each step of the
 * generators waits for the one before. It returns the doubts that `finishBlock` needs for exponentials.
 * It can go on from byte `at` of a block that `makeFour` began.
 */
@inline export function make(
  kind: Kind, source: Source, into: usize, count: usize, scale: f64 = 0, at: usize = 0, doubts: usize = 0,
): usize {
  const scales = f64x2.splat(scale)
  const end: usize = 4 * count
  if (source.isHosted) {
    const words = kind == Kind.Exponentials ? WORDS : into
    hostWords(source, words, count)
    do doubts = use(kind, v128.load(words + at), at, into, scales, doubts)
    while ((at += 16) < end)
    return doubts
  }
  let a = source.a
  let b = source.b
  let c = source.c
  let d = source.d
  do {
    const oldA = a, oldB = b, oldC = c, oldD = d
    d = nextD(oldB, oldD)
    a = nextA(oldA, oldB, oldD)
    b = nextB(oldA, oldB, oldC)
    c = nextC(oldA, oldB, oldC)
    doubts = use(kind, output(oldA, oldD), at, into, scales, doubts)
  } while ((at += 16) < end)
  source.keep(a, b, c, d)
  return doubts
}

/** One step of `make` for exponentials, for a loop that has other work to do meanwhile. The source is not hosted. */
@inline export function makeFour(source: Source, at: usize, into: usize, scales: v128, doubts: usize): usize {
  const a = source.a, b = source.b, c = source.c, d = source.d
  source.keep(nextA(a, b, d), nextB(a, b, c), nextC(a, b, c), nextD(b, d))
  return use(Kind.Exponentials, output(a, d), at, into, scales, doubts)
}

function refillWords(source: Source): void {
  make(Kind.Words, source, source.words, (source.wordLength = nextBlockLength(source.wordLength)))
  source.wordAt = 0
}

/** One of the words that are set aside. */
@inline export function word(source: Source): u32 {
  if (source.wordAt == source.wordLength) refillWords(source)
  return load<u32>(source.words + 4 * source.wordAt++)
}

/** On (0, 1), from two of them, the low word first. */
@inline export function uniform(source: Source): f64 {
  const low = <u64>word(source)
  return f64x2.extract_lane(twoUniforms(i64x2.splat((<u64>word(source) << 32) | low)), 0)
}
