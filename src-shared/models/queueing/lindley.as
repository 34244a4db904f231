// AssemblyScript: Lindley's recursion, W' = max(0, W + S − A). The vector maximum has no branch, and JavaScript has
// nothing like it. Each step waits for the one before, which leaves time to sum the cycles as the cycle reader would.

const BLOCK = 512

export const GAPS = memory.data(BLOCK * 8, 16)
export const SERVICES = memory.data(BLOCK * 8, 16)
export const VALUES = memory.data(BLOCK * 8, 16)
/** 1 where the next customer finds the system empty. */
export const ENDS = memory.data(BLOCK, 16)
/** As in BlockSums. */
export const SUMS = memory.data((BLOCK + 1) * 32, 16)

/** Loaded before the loop, since a vector constant would be built afresh at every step. */
const UNITS = memory.data<f64>([1, 0, 0, 1], 16)

let nextWait: f64 = 0
/** Of the cycle in progress: its two sums, and their last weights, which are 1 and its length. */
let lastSums = f64x2(0, 0)
let lastWeights = f64x2(1, 0)

export function restart(): void {
  nextWait = 0
  lastSums = f64x2(0, 0)
  lastWeights = f64x2(1, 0)
}

@inline function take(gaps: usize, services: usize, count: usize, served: v128, isServed: bool, writesSteps: bool): usize {
  const fresh = v128.load(UNITS)
  const tick = v128.load(UNITS, 16)
  const zero = v128.and(fresh, tick)
  let wait = f64x2.splat(nextWait)
  let sums = lastSums
  let weights = lastWeights
  let entry: usize = 0
  for (let i: usize = 0; i < count; i++) {
    const service = v128.load64_splat(services + 8 * i)
    const value = isServed ? f64x2.add(wait, v128.and(service, served)) : wait
    const slack = f64x2.add(wait, f64x2.sub(service, v128.load64_splat(gaps + 8 * i)))
    const emptied = f64x2.le(slack, zero)
    const ends = i8x16.bitmask(emptied) & 32
    wait = f64x2.pmax(slack, zero)
    weights = f64x2.add(weights, tick)
    sums = f64x2.add(sums, f64x2.mul(value, weights))
    if (writesSteps) {
      store<f64>(8 * i, f64x2.extract_lane(value, 0), VALUES)
      store<u8>(i, ends >> 5, ENDS)
    }
    v128.store(entry, sums, SUMS)
    v128.store(entry, weights, SUMS + 16)
    entry += ends
    sums = v128.andnot(sums, emptied)
    weights = i64x2.relaxed_laneselect(fresh, weights, emptied)
  }
  v128.store(entry, sums, SUMS)
  v128.store(entry, weights, SUMS + 16)
  nextWait = f64x2.extract_lane(wait, 0)
  lastSums = sums
  lastWeights = weights
  return entry / 32
}

/** Takes `count` customers, and returns how many cycles they end. A value is a wait, plus the service if `isServed`. */
export function recur(firstGap: usize, firstService: usize, count: usize, isServed: bool, onlySums: bool): usize {
  const gaps = GAPS + 8 * firstGap
  const services = SERVICES + 8 * firstService
  const served = i64x2.splat(-<i64>isServed)
  if (!onlySums) return take(gaps, services, count, served, true, true)
  return isServed ? take(gaps, services, count, served, true, false) : take(gaps, services, count, served, false, false)
}
