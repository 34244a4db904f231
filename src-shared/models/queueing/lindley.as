// AssemblyScript: Lindley's recursion. The vector maximum has no branch, and JavaScript has nothing like it. Each step
// waits for the one before, which leaves time to sum the cycles as well, just as the cycle reader would.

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
/** Of the cycle in progress: its two sums, and 0 beside its length. */
let lastSums = f64x2(0, 0)
let lastAge = f64x2(0, 0)

export function restart(): void {
  nextWait = 0
  lastSums = lastAge = f64x2(0, 0)
}

/** Takes `count` customers, and returns how many cycles they end. A value is a wait, plus the service if `served`. */
export function recur(firstGap: usize, firstService: usize, count: usize, served: bool): usize {
  const one = v128.load(UNITS)
  const tick = v128.load(UNITS, 16)
  const zero = v128.and(one, tick)
  const servedMask = i64x2.splat(-<i64>served)
  let wait = f64x2.splat(nextWait)
  let sums = lastSums
  let age = lastAge
  let entry: usize = 0
  const services = SERVICES + 8 * firstService
  const gaps = GAPS + 8 * firstGap
  for (let i: usize = 0; i < count; i++) {
    const service = v128.load64_splat(services + 8 * i)
    const value = f64x2.add(wait, v128.and(service, servedMask))
    const slack = f64x2.add(wait, f64x2.sub(service, v128.load64_splat(gaps + 8 * i)))
    const emptied = f64x2.le(slack, zero)
    const ends = i64x2.bitmask(emptied) >> 1
    wait = f64x2.pmax(slack, zero)
    age = f64x2.add(age, tick)
    sums = f64x2.add(sums, f64x2.mul(value, v128.or(age, one)))
    store<f64>(8 * i, f64x2.extract_lane(value, 0), VALUES)
    store<u8>(i, ends, ENDS)
    v128.store(entry, sums, SUMS)
    v128.store(entry, age, SUMS + 16)
    entry += 32 * ends
    sums = v128.andnot(sums, emptied)
    age = v128.andnot(age, emptied)
  }
  v128.store(entry, sums, SUMS)
  v128.store(entry, age, SUMS + 16)
  nextWait = f64x2.extract_lane(wait, 0)
  lastSums = sums
  lastAge = age
  return entry / 32
}
