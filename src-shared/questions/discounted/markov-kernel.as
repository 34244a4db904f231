// AssemblyScript: the observations of observations.ts, for a process whose holding times are all multiples of one law.
// A step takes the first jump of its state's row whose running sum is above a uniform. A guide (Chen and Asau 1974) says
// where to start looking, so the search is nearly always over at once.

import { expm1OfTwo, expOfTwo, isOrdinary } from '../../math/elementary/exponential'
import { cellOf } from '../../math/random/alias'

/** Each fills its block anew, and returns its length. */
@external('env', 'refillUniforms') declare function refillUniforms(): u32
@external('env', 'refillHoldings') declare function refillHoldings(): u32
/** Calls `addJump` for each jump out of the state. */
@external('env', 'listJumps') declare function listJumps(state: i32): void
@external('env', 'exp') declare function anyExp(x: f64): f64
@external('env', 'expm1') declare function anyExpm1(x: f64): f64
/** Takes this many entries of STRETCHES. */
@external('env', 'takeStretches') declare function takeStretches(count: u32): void

const BLOCK = 512
const CELL_BITS = 6
const CELLS = 1 << CELL_BITS

export const UNIFORMS = memory.data(BLOCK * 8, 16)
export const HOLDINGS = memory.data(BLOCK * 8, 16)
/** An observation's value, and how many steps it took. */
export const RESULTS = memory.data(16, 8)
export const CURSOR = memory.data(24, 8)

/** The steps do not depend on their discount factors, so those are found for a batch of steps, two at a time. */
const BATCH = 128
const TAKEN = memory.data(BATCH * 8, 16)
const DISCOUNTS = memory.data(BATCH * 8 + 8, 16)
/** For each stretch that ends in a batch: A, C and its cost. */
export const STRETCHES = memory.data((BATCH + 1) * 24, 8)

/** Where the walk is. The caller sets it before an observation, and reads it after. */
@unmanaged class Cursor {
  row: Row
  uniform: u32
  uniformEnd: u32
  holding: u32
  holdingEnd: u32
  state: i32
}

/** Its guide follows it: for each cell of (0, 1), the first move that a uniform there can pick. */
@unmanaged class Row {
  state: i64
}

/** A jump's target stands beside it, so that the next step need wait for one load only. */
@unmanaged class Move {
  jump: Jump
  to: Row
}

@unmanaged class Jump {
  sum: f64
  scale: f64
  reward: f64
  rate: f64
  transform: f64
  slope: f64
  /** `ends` as a factor, which stands in for a branch that could not be predicted. */
  ending: f64
  to: Row
  ends: bool
  next: Jump
}

const cursor = changetype<Cursor>(CURSOR)
let lastAdded = changetype<Jump>(0)
let nextCell = 0
const searched = changetype<Move>(memory.data(8, 8))

@inline function moveAt(row: Row, cell: u32): Move {
  return changetype<Move>(changetype<usize>(row) + 8 + 8 * cell)
}

export function newRow(state: i32): Row {
  const row = changetype<Row>(heap.alloc(8 + 8 * CELLS))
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
  jump.ending = <f64><i32>ends
  if (changetype<usize>(lastAdded)) lastAdded.next = jump
  lastAdded = jump
  for (; nextCell < CELLS && <f64>nextCell / CELLS < sum; nextCell++) {
    moveAt(from, nextCell).jump = jump
    moveAt(from, nextCell).to = to
  }
  if (sum == Infinity) nextCell = 0
}

@inline function step(row: Row): Move {
  if (cursor.uniform == cursor.uniformEnd) {
    cursor.uniformEnd = refillUniforms()
    cursor.uniform = 0
  }
  const u = load<f64>(8 * cursor.uniform++, UNIFORMS)
  const move = moveAt(row, cellOf(u, CELL_BITS))
  if (!changetype<usize>(move.jump)) listJumps(<i32>row.state)
  let jump = move.jump
  if (u < jump.sum) return move
  do jump = jump.next
  while (u >= jump.sum)
  searched.jump = jump
  searched.to = jump.to
  return searched
}

@inline function durationOf(jump: Jump): f64 {
  if (cursor.holding == cursor.holdingEnd) {
    cursor.holdingEnd = refillHoldings()
    cursor.holding = 0
  }
  return jump.scale * load<f64>(8 * cursor.holding++, HOLDINGS)
}

@inline function finish(row: Row, steps: f64, total: f64, cost: f64): f64 {
  cursor.state = <i32>row.state
  store<f64>(RESULTS, total)
  store<f64>(RESULTS + 8, steps)
  return cost
}

@inline function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

/** Replaces the DISCOUNTS before byte `end` by their exp, or their expm1. */
function exponentiate(end: usize, lessOne: bool): void {
  store<f64>(end, -1, DISCOUNTS)
  for (let at: usize = 0; at < end; at += 16) {
    const exponents = v128.load(at, DISCOUNTS)
    if (i64x2.all_true(isOrdinary(exponents))) {
      if (lessOne) v128.store(at, expm1OfTwo(exponents), DISCOUNTS)
      else v128.store(at, expOfTwo(exponents), DISCOUNTS)
    } else {
      for (let one = DISCOUNTS + at; one < DISCOUNTS + at + 16; one += 8) {
        store<f64>(one, lessOne ? anyExpm1(load<f64>(one)) : anyExp(load<f64>(one)))
      }
    }
  }
}

export function discountedIntegral(to: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, factor = 1.0
  for (let time = 0.0; time < to;) {
    let end: usize = 0
    for (; time < to && end < 8 * BATCH; end += 8) {
      const move = step(row)
      const jump = move.jump
      const duration = durationOf(jump)
      store<Jump>(end, jump, TAKEN)
      store<f64>(end, -jump.rate * least(duration, to - time), DISCOUNTS)
      time += duration
      row = move.to
    }
    exponentiate(end, false)
    for (let at: usize = 0; at < end; at += 8) {
      const jump = load<Jump>(at, TAKEN)
      const kept = load<f64>(at, DISCOUNTS)
      total += (factor * jump.reward * (1 - kept)) / jump.rate
      factor *= kept
    }
    steps += <f64>(end / 8)
  }
  return finish(row, steps, total, to)
}

export function randomlyStopped(limit: f64, stop: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, time = 0.0
  for (let left = stop; left > 0 && time <= limit; steps++) {
    const move = step(row)
    const jump = move.jump
    const duration = durationOf(jump)
    const held = least(duration, left / jump.rate)
    total += jump.reward * held
    time += held
    left -= jump.rate * duration
    row = move.to
  }
  return finish(row, steps, total, time > limit ? Infinity : time)
}

export function randomlyStoppedJumps(limit: f64, threshold: f64): f64 {
  let row = cursor.row
  let steps = 0.0, total = 0.0, survival = 1.0
  while (steps + 1 <= limit) {
    const move = step(row)
    const jump = move.jump
    row = move.to
    steps++
    if ((survival *= jump.transform) < threshold) {
      return finish(row, steps, total + jump.reward * (1 / jump.rate + jump.slope / (1 - jump.transform)), steps)
    }
    total -= (jump.reward * jump.slope) / jump.transform
  }
  return finish(row, steps, total, Infinity)
}

@inline function stretches(timed: bool, left: f64, count: f64, spent: f64, wanted: f64, restarts: bool): f64 {
  const first = cursor.row
  let row = first
  let steps = 0.0, time = 0.0, total = 0.0, factor = 1.0
  let end: usize
  do {
    let entry: usize = 0
    for (end = 0; end < 8 * BATCH && <i32>(count > 0) | <i32>(spent < wanted); end += 8) {
      if (!timed && time + 1 > left) {
        left = -Infinity
        break
      }
      const move = step(row)
      const jump = move.jump
      const duration = timed ? durationOf(jump) : 1
      steps++
      row = select<Row>(first, move.to, <i32>restarts & <i32>jump.ends)
      if ((time += duration) > left) {
        left = -Infinity
        break
      }
      store<Jump>(end, jump, TAKEN)
      if (timed) store<f64>(end, -jump.rate * duration, DISCOUNTS)
      store<f64>(entry, time, STRETCHES + 16)
      entry += 24 * <usize>jump.ends
      const paid = time * jump.ending
      time -= paid
      left -= paid
      spent += paid
      count -= jump.ending
    }
    if (timed) exponentiate(end, true)
    entry = 0
    for (let at: usize = 0; at < end; at += 8) {
      const jump = load<Jump>(at, TAKEN)
      const lost = factor * -load<f64>(at, DISCOUNTS)
      total += (timed ? jump.reward * lost : factor * jump.reward * (1 - jump.transform)) / jump.rate
      factor = timed ? factor - lost : factor * jump.transform
      store<f64>(entry, total, STRETCHES)
      store<f64>(entry, factor, STRETCHES + 8)
      entry += 24 * <usize>jump.ends
      total *= 1 - jump.ending
      factor = factor * (1 - jump.ending) + jump.ending
    }
    takeStretches(entry / 24)
  } while (end == 8 * BATCH)
  return finish(row, steps, 0, left)
}

/** Takes stretches until there are `count` more and `spent` has reached `wanted`. It returns the budget that is left. */
export function takeUntil(timed: bool, left: f64, count: f64, spent: f64, wanted: f64, restarts: bool): f64 {
  if (timed) return stretches(true, left, count, spent, wanted, restarts)
  return stretches(false, left, count, spent, wanted, restarts)
}
