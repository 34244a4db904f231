// AssemblyScript: exponential.ts for the arguments that kernels meet, in the same order of rounding.

// Constants are loaded, since a vector constant would be built afresh at every step.
export const ONE = memory.data<f64>([1])
const TWO = memory.data<f64>([2])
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

@inline export function both(constants: usize, index: usize = 0): v128 { return v128.load64_splat(constants + 8 * index) }
@inline export function add(a: v128, b: v128): v128 { return f64x2.add(a, b) }
@inline export function sub(a: v128, b: v128): v128 { return f64x2.sub(a, b) }
@inline export function mul(a: v128, b: v128): v128 { return f64x2.mul(a, b) }

@inline export function isOrdinary(exponent: v128): v128 {
  const size = v128.andnot(exponent, both(SIGN))
  return v128.and(f64x2.ge(size, both(ORDINARY, 0)), f64x2.lt(size, both(ORDINARY, 1)))
}

/** For ordinary arguments other than 1. */
@inline export function expOfTwo(x: v128): v128 {
  const half = v128.xor(both(MINUS_HALF), v128.andnot(both(SIGN), x))
  const isReduced = f64x2.ge(v128.andnot(x, both(SIGN)), both(REDUCTION, 1))
  const k = v128.and(f64x2.trunc(add(mul(both(REDUCTION, 0), x), half)), isReduced)
  const high = sub(x, mul(k, both(REDUCTION, 2)))
  const low = mul(k, both(REDUCTION, 3))
  const r = sub(high, low)
  const t = mul(r, r)
  const upper = add(both(EXP_SERIES, 2), mul(t, add(both(EXP_SERIES, 3), mul(t, both(EXP_SERIES, 4)))))
  const c = sub(r, mul(t, add(both(EXP_SERIES, 0), mul(t, add(both(EXP_SERIES, 1), mul(t, upper))))))
  const y = sub(both(ONE), sub(sub(low, f64x2.div(mul(r, c), sub(both(TWO), c))), high))
  return i64x2.add(y, i64x2.shl(add(k, both(ROUNDER)), 52))
}

@inline function entry(constants: usize, index: usize): f64 { return load<f64>(constants + 8 * index) }

@inline export function expm1OfNegative(x: f64): f64 {
  if (x < -56 * Math.LN2) return -1
  if (x > -f64.EPSILON / 4) return x
  const k = x > -entry(REDUCTION, 1) ? 0 : trunc(entry(REDUCTION, 0) * x - 0.5)
  const high = x - k * entry(REDUCTION, 2)
  const r = high - k * entry(REDUCTION, 3)
  const lost = high - r - k * entry(REDUCTION, 3)
  const h = r * (r / 2)
  const upper = entry(EXPM1_SERIES, 2) + h * (entry(EXPM1_SERIES, 3) + h * entry(EXPM1_SERIES, 4))
  const series = 1 + h * (entry(EXPM1_SERIES, 0) + h * (entry(EXPM1_SERIES, 1) + h * upper))
  const t = 3 - series * (r / 2)
  const rest = r * (h * ((series - t) / (6 - r * t)) - lost) - lost - h
  if (k == 0) return r - rest
  if (k == -1) return (r - rest) / 2 - 0.5
  return (1 - (rest - r)) * reinterpret<f64>((<i64>k + 1023) << 52) - 1
}
