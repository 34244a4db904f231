// AssemblyScript: the sums of CycleSums in cycles.ts, in the same order of rounding, over columns that are kept here.

const ROOM = 16384

export const REWARDS = memory.data(ROOM * 8, 16)
export const DENOMINATORS = memory.data(ROOM * 8, 16)
export const COSTS = memory.data(ROOM * 8, 16)
export const AGE_REWARDS = memory.data(ROOM * 8, 16)
/** The ratio, the denominator and the cost; then zz, zd, dd and the squared shifts; then the shifts. */
export const SUMS = memory.data(64, 16)

let pivot: f64 = 0
let excess: f64 = 0

@inline function lows(a: v128, b: v128): v128 { return f64x2.shuffle(a, b, 0, 2) }
@inline function highs(a: v128, b: v128): v128 { return f64x2.shuffle(a, b, 1, 3) }

/** The terms of two cycles are worked out together, and added one cycle after the other. */
@inline function sumResiduals(from: usize, end: usize, leavesOut: bool): void {
  const ratio = v128.load64_splat(SUMS)
  const denominator = v128.load64_splat(SUMS + 8)
  const mean = f64x2.div(denominator, f64x2.splat(<f64>((end - from) / 8)))
  let first = f64x2(0, 0), second = first, shifts = first
  for (let at = from; at < end; at += 16) {
    const d = v128.load(at, DENOMINATORS)
    const z = f64x2.sub(v128.load(at, REWARDS), f64x2.mul(ratio, d))
    const gap = f64x2.sub(d, mean)
    const shift = leavesOut ? f64x2.div(z, f64x2.sub(denominator, d)) : z
    const zz = f64x2.mul(z, z), zd = f64x2.mul(z, gap), dd = f64x2.mul(gap, gap), squares = f64x2.mul(shift, shift)
    first = f64x2.add(first, lows(zz, zd))
    second = f64x2.add(second, lows(dd, squares))
    shifts = f64x2.add(shifts, shift)
    if (at + 8 == end) break
    first = f64x2.add(first, highs(zz, zd))
    second = f64x2.add(second, highs(dd, squares))
    shifts = f64x2.add(shifts, highs(shift, shift))
  }
  v128.store(SUMS + 24, first)
  v128.store(SUMS + 40, second)
  store<f64>(SUMS + 56, f64x2.extract_lane(shifts, 0))
}

/** Sums cycles `from` up to `to`. The last call summed those up to `summed`, and they have not changed. */
export function measure(from: usize, summed: usize, to: usize, hasCosts: bool, leavesOut: bool): void {
  if (summed == from) {
    const length = load<f64>(8 * from, DENOMINATORS)
    pivot = to > from && length != 0 ? load<f64>(8 * from, REWARDS) / length : 0
    excess = 0
    v128.store(SUMS + 8, f64x2(0, 0))
  }
  const costs = hasCosts ? COSTS : DENOMINATORS
  const about = pivot
  let over = excess, denominator = load<f64>(SUMS + 8), cost = load<f64>(SUMS + 16)
  for (let at: usize = 8 * summed; at < 8 * to; at += 8) {
    over += load<f64>(at, REWARDS) - about * load<f64>(at, DENOMINATORS)
    denominator += load<f64>(at, DENOMINATORS)
    cost += load<f64>(costs + at)
  }
  store<f64>(SUMS, about + (excess = over) / denominator)
  store<f64>(SUMS + 8, denominator)
  store<f64>(SUMS + 16, cost)
  sumResiduals(8 * from, 8 * to, leavesOut)
}
