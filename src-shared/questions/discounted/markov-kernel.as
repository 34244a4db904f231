// AssemblyScript: the observations of observations.ts, for a process whose holding times are all multiples of one law.

import { expm1OfTwo, expOfTwo, isOrdinary } from '../../math/elementary/exponential'
import { cursor, durationOf, isListed, Jump, ready, Row, step, use } from './markov-walk'

export { addJump, CURSOR, HOLDINGS, newRow, UNIFORMS } from './markov-walk'

@external('env', 'exp') declare function anyExp(x: f64): f64
@external('env', 'expm1') declare function anyExpm1(x: f64): f64
/** Takes this many entries of STRETCHES. */
@external('env', 'takeStretches') declare function takeStretches(count: u32): void

/** The steps do not depend on their discount factors, so those are found for a batch of steps, two at a time. */
const BATCH: usize = 128
const TAKEN = memory.data(<i32>BATCH * 8, 16)
const DISCOUNTS = memory.data(<i32>BATCH * 8 + 8, 16)
/** For each stretch that ends in a batch: A, C and its cost. */
export const STRETCHES = memory.data((<i32>BATCH + 1) * 24, 8)

@inline function finish(row: Row, value: f64, cost: f64): f64 {
  cursor.state = <i32>row.state
  cursor.value = value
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
  let time = 0.0, total = 0.0, factor = 1.0
  while (time < to) {
    const room = min(ready(row, true), 8 * BATCH)
    let end: usize = 0
    do {
      const move = step(row, end)
      const jump = move.jump
      row = move.to
      const duration = durationOf(jump, end)
      store<Jump>(end, jump, TAKEN)
      store<f64>(end, -jump.rate * least(duration, to - time), DISCOUNTS)
      time += duration
    } while ((end += 8) < room && time < to && isListed(row))
    use(end, true)
    exponentiate(end, false)
    for (let at: usize = 0; at < end; at += 8) {
      const jump = load<Jump>(at, TAKEN)
      const kept = load<f64>(at, DISCOUNTS)
      total += (factor * jump.reward * (1 - kept)) / jump.rate
      factor *= kept
    }
  }
  return finish(row, total, to)
}

export function randomlyStopped(limit: f64, stop: f64): f64 {
  let row = cursor.row
  let left = stop, time = 0.0, total = 0.0
  while (left > 0 && time <= limit) {
    const room = ready(row, true)
    let end: usize = 0
    do {
      const move = step(row, end)
      const jump = move.jump
      row = move.to
      const duration = durationOf(jump, end)
      const held = least(duration, left / jump.rate)
      total += jump.reward * held
      time += held
      left -= jump.rate * duration
    } while ((end += 8) < room && left > 0 && time <= limit && isListed(row))
    use(end, true)
  }
  return finish(row, total, time > limit ? Infinity : time)
}

export function randomlyStoppedJumps(limit: f64, threshold: f64): f64 {
  let row = cursor.row
  let steps = 1.0, total = 0.0, survival = 1.0
  while (steps <= limit) {
    const room = ready(row, false)
    let end: usize = 0
    do {
      const move = step(row, end)
      const jump = move.jump
      row = move.to
      if ((survival *= jump.transform) < threshold) {
        use(end + 8, false)
        return finish(row, total + jump.reward * (1 / jump.rate + jump.slope / (1 - jump.transform)), steps)
      }
      total -= (jump.reward * jump.slope) / jump.transform
      steps++
    } while ((end += 8) < room && steps <= limit && isListed(row))
    use(end, false)
  }
  return finish(row, total, Infinity)
}

@inline function stretches(timed: bool, left: f64, count: f64, spent: f64, wanted: f64, restarts: bool): f64 {
  const first = cursor.row
  let row = first
  let time = 0.0, total = 0.0, factor = 1.0
  while (left >= 0 && (count > 0 || spent < wanted)) {
    const room = min(ready(row, timed), 8 * BATCH)
    let end: usize = 0
    let entry: usize = 0
    do {
      const move = step(row, end)
      const jump = move.jump
      const duration = timed ? durationOf(jump, end) : 1
      if ((time += duration) > left) {
        left = -Infinity
        break
      }
      row = select<Row>(first, move.to, <i32>restarts & <i32>jump.ends)
      store<Jump>(end, jump, TAKEN)
      if (timed) store<f64>(end, -jump.rate * duration, DISCOUNTS)
      store<f64>(entry, time, STRETCHES + 16)
      entry += 24 * <usize>jump.ends
      const paid = time * jump.ending
      time -= paid
      left -= paid
      spent += paid
      count -= jump.ending
    } while ((end += 8) < room && (count > 0 || spent < wanted) && isListed(row))
    // A time must be drawn to be found too long, but a count of steps need not.
    use(timed && left < 0 ? end + 8 : end, timed)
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
  }
  return finish(row, 0, left)
}

/** Takes stretches until there are `count` more and `spent` has reached `wanted`. It returns the budget that is left. */
export function takeUntil(timed: bool, left: f64, count: f64, spent: f64, wanted: f64, restarts: bool): f64 {
  if (timed) return stretches(true, left, count, spent, wanted, restarts)
  return stretches(false, left, count, spent, wanted, restarts)
}
