// AssemblyScript: Lindley's recursion. The vector maximum has no branch, and JavaScript has nothing like it.

const BLOCK = 512

export const GAPS = memory.data(BLOCK * 8, 16)
export const SERVICES = memory.data(BLOCK * 8, 16)
export const WAITS = memory.data(BLOCK * 8, 16)
/** 1 where the next customer finds the system empty. */
export const ENDS = memory.data(BLOCK, 16)

/** Writes the waits of `count` customers, the first of whom waits `first`, and returns the next wait. */
export function recur(count: usize, first: f64): f64 {
  const zero = f64x2.splat(0)
  let wait = f64x2.splat(first)
  for (let i: usize = 0; i < count; i++) {
    store<f64>(8 * i, f64x2.extract_lane(wait, 0), WAITS)
    const slack = f64x2.add(wait, f64x2.sub(v128.load64_splat(8 * i, SERVICES), v128.load64_splat(8 * i, GAPS)))
    store<u8>(i, i64x2.bitmask(f64x2.le(slack, zero)) & 1, ENDS)
    wait = f64x2.pmax(slack, zero)
  }
  return f64x2.extract_lane(wait, 0)
}
