// AssemblyScript: exponential.ts for a block of arguments, two at a time, in the same order of rounding. The work is
// cut into passes, since the processor overlaps short chains of operations far better than long ones.

// Constants are loaded, since a vector constant would be built afresh at every step.
export const ONE = memory.data<f64>([1])
const TWO = memory.data<f64>([2])
const THREE = memory.data<f64>([3])
const SIX = memory.data<f64>([6])
const HALF = memory.data<f64>([0.5])
export const MINUS_HALF = memory.data<f64>([-0.5])
export const SIGN = memory.data<f64>([-0.0])
/** Adding this rounds to a whole number, and leaves it in the low bits. */
export const ROUNDER = memory.data<f64>([6755399441055744])
/** The least and the greatest size of an ordinary exponent. */
const ORDINARY = memory.data<f64>([3.725290298461914e-9, 512])
/** 1/ln 2; the least size that is reduced; ln 2 in two parts. */
const REDUCTION = memory.data<f64>([1.4426950408889634, reinterpret<f64>(0x3fd62e4300000000), 0.6931471803691238, 1.9082149292705877e-10])
const EXP_SERIES = memory.data<f64>([0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6, 4.1381367970572385e-8])
const EXPM1_SERIES = memory.data<f64>([-0.03333333333333313, 0.0015873015872548146, -7.93650757867488e-5, 4.008217827329362e-6, -2.0109921818362437e-7])

const BLOCK = 512
/** For each argument x = k ln 2 + r: k, r, and what the series makes of r. */
const DOUBLINGS = memory.data(BLOCK * 8, 16)
const RESTS = memory.data(BLOCK * 8, 16)
const SERIES = memory.data(BLOCK * 8, 16)

/** The host's, for any argument. */
@external('env', 'exp') export declare function exp(x: f64): f64
@external('env', 'expm1') declare function expm1(x: f64): f64

@inline export function both(constants: usize, index: usize = 0): v128 { return v128.load64_splat(constants + 8 * index) }
@inline export function add(a: v128, b: v128): v128 { return f64x2.add(a, b) }
@inline export function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b) }
@inline export function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b) }

@inline export function isOrdinary(exponent: v128): v128 {
  const size = v128.andnot(exponent, both(SIGN))
  return v128.and(f64x2.ge(size, both(ORDINARY, 0)), f64x2.lt(size, both(ORDINARY, 1)))
}

/** The k of x = k ln 2 + r. */
@inline function doublings(x: v128): v128 {
  const half = v128.xor(both(MINUS_HALF), v128.andnot(both(SIGN), x))
  const isReduced = f64x2.ge(v128.andnot(x, both(SIGN)), both(REDUCTION, 1))
  return v128.and(f64x2.trunc(add(mul(both(REDUCTION, 0), x), half)), isReduced)
}

@inline function timesTwoTo(x: v128, k: v128): v128 {
  return i64x2.add(x, i64x2.shl(add(k, both(ROUNDER)), 52))
}

/** x (c₀ + x (c₁ + … + x c₄)) */
@inline function series(x: v128, c: usize): v128 {
  const upper = add(both(c, 2), mul(x, add(both(c, 3), mul(x, both(c, 4)))))
  return mul(x, add(both(c, 0), mul(x, add(both(c, 1), mul(x, upper)))))
}

@inline function highOf(x: v128, k: v128): v128 { return sub(x, mul(k, both(REDUCTION, 2))) }
@inline function lowOf(k: v128): v128 { return mul(k, both(REDUCTION, 3)) }

@inline function isCovered(x: v128): v128 {
  return v128.and(isOrdinary(x), f64x2.ne(x, both(ONE)))
}

/** Fills DOUBLINGS and RESTS, and returns whether the vector formulas cover every argument. */
function reduce(from: usize, end: usize): bool {
  let covered = i64x2.splat(-1)
  for (let at: usize = 0; at < end; at += 16) {
    const x = v128.load(from + at)
    const k = doublings(x)
    covered = v128.and(covered, isCovered(x))
    v128.store(at, k, DOUBLINGS)
    v128.store(at, sub(highOf(x, k), lowOf(k)), RESTS)
  }
  return i64x2.all_true(covered)
}

@inline function mend(from: usize, into: usize, end: usize, lessOne: bool): void {
  for (let at: usize = 0; at < end; at += 8) {
    const x = load<f64>(from + at)
    if (!i64x2.all_true(isCovered(f64x2.splat(x)))) store<f64>(into + at, lessOne ? expm1(x) : exp(x))
  }
}

/** Writes the exp of up to BLOCK doubles somewhere else. An odd number of them takes the next one too. */
export function expOfEach(from: usize, into: usize, count: usize): void {
  const end: usize = 8 * count
  const isDone = reduce(from, end)
  for (let at: usize = 0; at < end; at += 16) {
    const r = v128.load(at, RESTS)
    v128.store(at, sub(r, series(mul(r, r), EXP_SERIES)), SERIES)
  }
  for (let at: usize = 0; at < end; at += 16) {
    const k = v128.load(at, DOUBLINGS)
    const c = v128.load(at, SERIES)
    const rest = sub(lowOf(k), f64x2.div(mul(v128.load(at, RESTS), c), sub(both(TWO), c)))
    v128.store(into + at, timesTwoTo(sub(both(ONE), sub(rest, highOf(v128.load(from + at), k))), k))
  }
  if (!isDone) mend(from, into, end, false)
}

/** Likewise their expm1. None may be above 0. */
export function expm1OfEach(from: usize, into: usize, count: usize): void {
  const end: usize = 8 * count
  const isDone = reduce(from, end)
  for (let at: usize = 0; at < end; at += 16) {
    const r = v128.load(at, RESTS)
    v128.store(at, add(both(ONE), series(mul(r, mul(r, both(HALF))), EXPM1_SERIES)), SERIES)
  }
  for (let at: usize = 0; at < end; at += 16) {
    const r = v128.load(at, RESTS)
    const sum = v128.load(at, SERIES)
    const t = sub(both(THREE), mul(sum, mul(r, both(HALF))))
    v128.store(at, f64x2.div(sub(sum, t), sub(both(SIX), mul(r, t))), SERIES)
  }
  for (let at: usize = 0; at < end; at += 16) {
    const k = v128.load(at, DOUBLINGS)
    const r = v128.load(at, RESTS)
    const lost = sub(sub(highOf(v128.load(from + at), k), r), lowOf(k))
    const halfSquare = mul(r, mul(r, both(HALF)))
    const plain = sub(r, sub(sub(mul(r, sub(mul(halfSquare, v128.load(at, SERIES)), lost)), lost), halfSquare))
    const halved = sub(mul(plain, both(HALF)), both(HALF))
    const scaled = sub(timesTwoTo(add(both(ONE), plain), k), both(ONE))
    const reduced = i64x2.relaxed_laneselect(halved, scaled, f64x2.gt(add(k, both(ONE)), both(MINUS_HALF)))
    v128.store(into + at, i64x2.relaxed_laneselect(plain, reduced, f64x2.gt(k, both(MINUS_HALF))))
  }
  if (!isDone) mend(from, into, end, true)
}
