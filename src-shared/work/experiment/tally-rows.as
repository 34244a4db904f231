// AssemblyScript: the series of tally.ts and their moments, two series to a vector. Each series adds its replications in
// order and by the two passes of moments.ts, so the bits are the same. A NaN adds 0.

const ROOM = 4096
const MOST_ESTIMATORS = 64

/** For each replication and, within it, each estimator: value, low, high, cost and empty. */
export const ROWS = memory.data(ROOM * 8, 16)
/** For each two series, in the tally's order: n, the first value, the sum of distances from it, m2, m3 and m4. */
export const SUMS = memory.data(96 * (MOST_ESTIMATORS * (MOST_ESTIMATORS + 5)) / 2, 16)

/** Loaded before the loops, since a vector constant would be built afresh at every step. */
const LIMITS = memory.data<f64>([1, Infinity])

const OUTCOME: usize = 40
const PAIR: usize = 96
const COUNT = SUMS
const ORIGIN = SUMS + 16
const SUM = SUMS + 32
const POWERS = SUMS + 48

@inline function addTo(at: usize, terms: v128): void {
  v128.store(at, f64x2.add(v128.load(at), terms))
}

@inline function add(at: usize, values: v128, isSecondPass: bool, ones: v128): void {
  let origin = v128.load(at, ORIGIN)
  if (isSecondPass) {
    const distance = f64x2.sub(f64x2.sub(values, origin), v128.load(at, SUM))
    const deviation = v128.and(distance, f64x2.eq(distance, distance))
    const square = f64x2.mul(deviation, deviation)
    addTo(POWERS + at, square)
    addTo(POWERS + at + 16, f64x2.mul(square, deviation))
    addTo(POWERS + at + 32, f64x2.mul(square, square))
  } else {
    origin = i64x2.relaxed_laneselect(origin, values, f64x2.eq(origin, origin))
    const isKnown = f64x2.eq(values, values)
    v128.store(at, origin, ORIGIN)
    addTo(COUNT + at, v128.and(ones, isKnown))
    addTo(SUM + at, v128.and(f64x2.sub(values, origin), isKnown))
  }
}

@inline function pass(count: usize, estimators: usize, truth: f64, isSecondPass: bool): void {
  const truths = f64x2.splat(truth)
  const ones = v128.load64_splat(LIMITS)
  const infinities = v128.load64_splat(LIMITS, 8)
  /** All bits set, which is a NaN, where there is no truth to cover. */
  const noTruth = f64x2.ne(truths, truths)
  const width = OUTCOME * estimators
  for (let row: usize = 0; row < count * width; row += width) {
    let at: usize = 0
    for (let own = row; own < row + width; own += OUTCOME, at += 3 * PAIR) {
      const low = v128.load64_splat(own, ROWS + 8)
      const high = v128.load64_splat(own, ROWS + 16)
      const span = f64x2.sub(high, low)
      const isBounded = f64x2.lt(span, infinities)
      const covered = v128.or(v128.and(ones, v128.and(f64x2.le(low, truths), f64x2.le(truths, high))), noTruth)
      const flags = v128.or(i64x2.shuffle(v128.and(ones, isBounded), covered, 0, 2), f64x2.ne(span, span))
      add(at, i64x2.shuffle(v128.load(own, ROWS), v128.or(span, v128.not(isBounded)), 0, 2), isSecondPass, ones)
      add(at + PAIR, flags, isSecondPass, ones)
      add(at + 2 * PAIR, v128.load(own, ROWS + 24), isSecondPass, ones)
    }
    for (let own = row + OUTCOME; own < row + width; own += OUTCOME) {
      const value = v128.load64_splat(own, ROWS)
      const error = f64x2.sub(value, truths)
      for (let earlier = row; earlier < own; earlier += OUTCOME, at += PAIR) {
        const baseline = v128.load64_splat(earlier, ROWS)
        const factors = i64x2.shuffle(ones, f64x2.add(error, f64x2.sub(baseline, truths)), 0, 3)
        add(at, f64x2.mul(f64x2.sub(value, baseline), factors), isSecondPass, ones)
      }
    }
  }
}

export function clear(pairs: usize): void {
  memory.fill(SUMS, 0, PAIR * pairs)
  for (let at: usize = 0; at < PAIR * pairs; at += PAIR) v128.store(at, f64x2.splat(NaN), ORIGIN)
}

export function addSums(count: usize, estimators: usize, truth: f64): void {
  pass(count, estimators, truth, false)
}

/** Turns each sum into the mean's distance from the first value. */
export function average(pairs: usize): void {
  for (let at: usize = 0; at < PAIR * pairs; at += PAIR) v128.store(at, f64x2.div(v128.load(at, SUM), v128.load(at, COUNT)), SUM)
}

export function addPowers(count: usize, estimators: usize, truth: f64): void {
  pass(count, estimators, truth, true)
}
