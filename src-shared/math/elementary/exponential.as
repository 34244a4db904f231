// AssemblyScript: exponential.ts for two arguments at a time, in the same order of rounding.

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

@external('env', 'exp')
export declare function exp(x: f64): f64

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

@inline function isCovered(x: v128): v128 {
  return v128.and(isOrdinary(x), f64x2.ne(x, both(ONE)))
}

/** For ordinary arguments other than 1. */
@inline export function expOfTwo(x: v128): v128 {
  const k = doublings(x)
  const high = sub(x, mul(k, both(REDUCTION, 2)))
  const low = mul(k, both(REDUCTION, 3))
  const r = sub(high, low)
  const c = sub(r, series(mul(r, r), EXP_SERIES))
  return timesTwoTo(sub(both(ONE), sub(sub(low, f64x2.div(mul(r, c), sub(both(TWO), c))), high)), k)
}

/** Writes the exp of an even number of doubles. The host takes any that `expOfTwo` does not cover. */
export function expOfEach(from: usize, into: usize, count: usize): void {
  let fine = i64x2.splat(-1)
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const x = v128.load(from + at)
    fine = v128.and(fine, isCovered(x))
    v128.store(into + at, expOfTwo(x))
  }
  if (i64x2.all_true(fine)) return
  for (let at: usize = 0; at < 8 * count; at += 8) {
    if (!i64x2.all_true(isCovered(both(from + at)))) store<f64>(into + at, exp(load<f64>(from + at)))
  }
}

/** For ordinary arguments below 0. */
@inline export function expm1OfTwo(x: v128): v128 {
  const k = doublings(x)
  const high = sub(x, mul(k, both(REDUCTION, 2)))
  const low = mul(k, both(REDUCTION, 3))
  const r = sub(high, low)
  const lost = sub(sub(high, r), low)
  const half = mul(r, both(HALF))
  const halfSquare = mul(r, half)
  const sum = add(both(ONE), series(halfSquare, EXPM1_SERIES))
  const t = sub(both(THREE), mul(sum, half))
  const ratio = f64x2.div(sub(sum, t), sub(both(SIX), mul(r, t)))
  const plain = sub(r, sub(sub(mul(r, sub(mul(halfSquare, ratio), lost)), lost), halfSquare))
  const halved = sub(mul(plain, both(HALF)), both(HALF))
  const scaled = sub(timesTwoTo(add(both(ONE), plain), k), both(ONE))
  const reduced = i64x2.relaxed_laneselect(halved, scaled, f64x2.gt(add(k, both(ONE)), both(MINUS_HALF)))
  return i64x2.relaxed_laneselect(plain, reduced, f64x2.gt(k, both(MINUS_HALF)))
}
