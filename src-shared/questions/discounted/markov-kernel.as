// AssemblyScript: the observations of observations.ts, for a process whose holding times are all multiples of one law.
// A step takes the first jump of its state's row whose running sum is above a uniform. A guide (Chen and Asau 1974) says
// where to start looking, so the search is nearly always over at once. Each observation returns its cost.

import { expm1OfNegative, expOfTwo, isOrdinary } from '../../math/elementary/exponential'

/** Each fills its block anew, and returns its length. */
@external('env', 'refillUniforms') declare function refillUniforms(): u32
@external('env', 'refillHoldings') declare function refillHoldings(): u32
/** Calls `addJump` for each jump out of the state. */
@external('env', 'listJumps') declare function listJumps(state: i32): void
@external('env', 'exp') declare function anyExp(x: f64): f64

const BLOCK = 512
const CELL_BITS = 6
const CELLS = 1 << CELL_BITS

export const UNIFORMS = memory.data(BLOCK * 8, 16)
export const HOLDINGS = memory.data(BLOCK * 8, 16)
/** The observation's two values, and how many steps it took. */
export const RESULTS = memory.data(24, 8)
export const CURSOR = memory.data(24, 8)

/** Where the walk is. The caller sets it before an observation, and reads it after. */
@unmanaged class Cursor {
  row: Row
  uniform: u32
  uniformEnd: u32
  holding: u32
  holdingEnd: u32
  state: i32
}

/** Its guide follows it: for each cell of (0, 1), the first jump that a uniform there can pick. */
@unmanaged class Row {
  state: i32
}

@unmanaged class Jump {
  sum: f64
  scale: f64
  reward: f64
  rate: f64
  transform: f64
  slope: f64
  to: Row
  ends: bool
  next: Jump
}

const cursor = changetype<Cursor>(CURSOR)
let lastAdded = changetype<Jump>(0)
let nextCell = 0

export function newRow(state: i32): Row {
  const row = changetype<Row>(heap.alloc(4 + 4 * CELLS))
  row.state = state
  return row
}

/** Adds a row's jumps in order. The last has an infinite sum. */
export function addJump(from: Row, to: Row, ends: bool, sum: f64, scale: f64, reward: f64, rate: f64, transform: f64, slope: f64): void {
  const jump = changetype<Jump>(heap.alloc(offsetof<Jump>()))
  jump.sum = sum
  jump.scale = scale
  jump.reward = reward
  jump.rate = rate
  jump.transform = transform
  jump.slope = slope
  jump.to = to
  jump.ends = ends
  if (changetype<usize>(lastAdded)) lastAdded.next = jump
  lastAdded = jump
  for (; nextCell < CELLS && <f64>nextCell / CELLS < sum; nextCell++) store<Jump>(changetype<usize>(from) + 4 * nextCell, jump, 4)
  if (sum == Infinity) nextCell = 0
}

@inline function step(row: Row): Jump {
  if (cursor.uniform == cursor.uniformEnd) {
    cursor.uniformEnd = refillUniforms()
    cursor.uniform = 0
  }
  const u = load<f64>(8 * cursor.uniform++, UNIFORMS)
  // A uniform is (k + 1/2)/2^52, so this sum holds k exactly.
  const cell = <usize>(reinterpret<u64>(u + (1 - f64.EPSILON / 2)) >> (52 - CELL_BITS)) & (CELLS - 1)
  const guide = changetype<usize>(row) + 4 * cell
  if (!load<usize>(guide, 4)) listJumps(row.state)
  let jump = load<Jump>(guide, 4)
  if (u >= jump.sum) do jump = jump.next; while (u >= jump.sum)
  return jump
}

@inline function durationOf(jump: Jump): f64 {
  if (cursor.holding == cursor.holdingEnd) {
    cursor.holdingEnd = refillHoldings()
    cursor.holding = 0
  }
  return jump.scale * load<f64>(8 * cursor.holding++, HOLDINGS)
}

@inline function finish(row: Row, steps: f64, total: f64, factor: f64, cost: f64): f64 {
  cursor.state = row.state
  store<f64>(RESULTS, total)
  store<f64>(RESULTS + 8, factor)
  store<f64>(RESULTS + 16, steps)
  return cost
}

@inline function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

export function discountedIntegral(to: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, factor = 1.0
  for (let time = 0.0; time < to; steps++) {
    const jump = step(row)
    const duration = durationOf(jump)
    const exponent = -jump.rate * least(duration, to - time)
    const both = f64x2.splat(exponent)
    const kept = i64x2.bitmask(isOrdinary(both)) ? f64x2.extract_lane(expOfTwo(both), 0) : anyExp(exponent)
    total += (factor * jump.reward * (1 - kept)) / jump.rate
    factor *= kept
    time += duration
    row = jump.to
  }
  return finish(row, steps, total, factor, to)
}

export function randomlyStopped(limit: f64, stop: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, time = 0.0
  for (let left = stop; left > 0 && time <= limit; steps++) {
    const jump = step(row)
    const duration = durationOf(jump)
    const held = least(duration, left / jump.rate)
    total += jump.reward * held
    time += held
    left -= jump.rate * duration
    row = jump.to
  }
  return finish(row, steps, total, 0, time > limit ? Infinity : time)
}

export function randomlyStoppedJumps(limit: f64, threshold: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, survival = 1.0
  while (steps + 1 <= limit) {
    const jump = step(row)
    row = jump.to
    steps++
    if ((survival *= jump.transform) < threshold) {
      return finish(row, steps, total + jump.reward * (1 / jump.rate + jump.slope / (1 - jump.transform)), 0, steps)
    }
    total -= (jump.reward * jump.slope) / jump.transform
  }
  return finish(row, steps, total, 0, Infinity)
}

export function timedStretch(limit: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, factor = 1.0, time = 0.0
  while (true) {
    const jump = step(row)
    const duration = durationOf(jump)
    row = jump.to
    steps++
    if ((time += duration) > limit) return finish(row, steps, total, factor, Infinity)
    const lost = -factor * expm1OfNegative(-jump.rate * duration)
    total += (jump.reward * lost) / jump.rate
    factor -= lost
    if (jump.ends) return finish(row, steps, total, factor, time)
  }
}

export function jumpStretch(limit: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, factor = 1.0
  while (steps + 1 <= limit) {
    const jump = step(row)
    row = jump.to
    steps++
    total += (factor * jump.reward * (1 - jump.transform)) / jump.rate
    factor *= jump.transform
    if (jump.ends) return finish(row, steps, total, factor, steps)
  }
  return finish(row, steps, total, factor, Infinity)
}
