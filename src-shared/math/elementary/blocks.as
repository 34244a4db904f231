// AssemblyScript: pow of a block, two arguments at a time, in the scalar function's order of rounding. It covers
// ordinary arguments only, and returns false if any was another, so that the caller can use the scalar function.

import { add, both, isOrdinary, MINUS_HALF, mul, ONE, ROUNDER, SIGN, sub } from './exponential'

const BLOCK = 512
const ENTRIES = 128
const LEAST_WORD: i64 = 0x3fe69555

export const VALUES = memory.data(BLOCK * 8, 16)
const TAILS = memory.data(BLOCK * 8, 16)
/** As in PowerTables. */
export const LOGS = memory.data(ENTRIES * 32, 16)
export const POWERS = memory.data(ENTRIES * 16, 16)

const LEAST_REDUCED = memory.data<i64>([LEAST_WORD << 32])
const FRACTION = memory.data<i64>([0xfffffffffffff])
const LN2 = memory.data<f64>([0.6931471805598903, 5.497923018708371e-14])
const LOG_SERIES = memory.data<f64>([-0.6666666666666679, 0.5000000000000007, 0.7999999995323976, -0.6666666663487739, -1.142909628459501, 1.0000415263675542])
/** 128/ln 2, and −ln 2/128 in two parts. */
const FINE_REDUCTION = memory.data<f64>([184.6649652337873, -0.005415212348111709, -1.2864023111638346e-14])
const FINE_SERIES = memory.data<f64>([0.49999999999996786, 0.16666666666665886, 0.0416666808410674, 0.008333335853059549])

/** a × b + c, rounded once only where `isFused`. */
@inline function fused(a: v128, b: v128, c: v128): v128 { return f64x2.relaxed_madd(a, b, c) }
@inline function productError(a: v128, b: v128): v128 { return fused(a, b, v128.xor(mul(a, b), both(SIGN))) }
@inline function linear(x: v128, series: usize, index: usize): v128 { return fused(x, both(series, index + 1), both(series, index)) }

/** One double of each lane's entry of a table, whose entries have `width` bytes. */
@inline function gather(table: usize, width: usize, indices: v128): v128 {
  const first = table + width * (i32x4.extract_lane(indices, 0) & (ENTRIES - 1))
  const second = table + width * (i32x4.extract_lane(indices, 2) & (ENTRIES - 1))
  return v128.load_lane<f64>(second, v128.load64_zero(first), 1)
}

/** (1 + ε)(1 − ε) − 1 is 0 if the product is rounded. */
export function isFused(epsilon: f64): bool {
  return v128.any_true(productError(f64x2.splat(1 + epsilon), f64x2.splat(1 - epsilon)))
}

/** Replaces each x by y ln x, and leaves in TAILS what a double cannot hold of that. */
function scaledLogarithms(count: usize, y: v128): void {
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const offset = i64x2.sub(v128.load(at, VALUES), both(LEAST_REDUCED))
    const entry = i64x2.shr_u(offset, 45)
    const k = f64x2.convert_low_i32x4_s(i32x4.shr_s(i32x4.shuffle(offset, offset, 1, 3, 1, 3), 20))
    const m = i64x2.add(both(LEAST_REDUCED), v128.and(offset, both(FRACTION)))
    const r = fused(m, gather(LOGS, 32, entry), v128.xor(both(ONE), both(SIGN)))
    const whole = fused(k, both(LN2, 0), gather(LOGS + 8, 32, entry))
    const first = add(whole, r)
    const half = mul(r, both(MINUS_HALF))
    const square = mul(r, half)
    const head = add(first, square)
    const small = add(fused(k, both(LN2, 1), gather(LOGS + 16, 32, entry)), add(sub(whole, first), r))
    const errors = add(add(small, productError(r, half)), add(sub(first, head), square))
    const upper = fused(square, linear(r, LOG_SERIES, 4), linear(r, LOG_SERIES, 2))
    const rest = fused(mul(r, square), fused(square, upper, linear(r, LOG_SERIES, 0)), errors)
    const log = add(head, rest)
    v128.store(at, mul(y, log), VALUES)
    v128.store(at, fused(y, add(sub(head, log), rest), productError(y, log)), TAILS)
  }
}

/** Every value must be finite, normal and above 0. */
export function pow(count: usize, y: f64): bool {
  scaledLogarithms(count, f64x2.splat(y))
  let fine = i64x2.splat(-1)
  for (let at: usize = 0; at < 8 * count; at += 16) {
    const x = v128.load(at, VALUES)
    fine = v128.and(fine, isOrdinary(x))
    const rounded = fused(both(FINE_REDUCTION, 0), x, both(ROUNDER))
    const n = sub(rounded, both(ROUNDER))
    const r = add(fused(n, both(FINE_REDUCTION, 2), fused(n, both(FINE_REDUCTION, 1), x)), v128.load(at, TAILS))
    const square = mul(r, r)
    const lower = fused(square, linear(r, FINE_SERIES, 0), add(gather(POWERS + 8, 16, rounded), r))
    const t = fused(mul(square, square), linear(r, FINE_SERIES, 2), lower)
    const scale = i64x2.add(gather(POWERS, 16, rounded), i64x2.shl(i64x2.shr_u(rounded, 7), 52))
    v128.store(at, fused(scale, t, scale), VALUES)
  }
  return i64x2.all_true(fine)
}
