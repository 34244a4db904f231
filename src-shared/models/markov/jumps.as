// AssemblyScript: a Markov chain's jumps. In state x a step holds reward(x) for E × meanStay(x), with E exponential or,
// in discrete time, 1; then a uniform picks the next x from row x. Each step waits for the one before, which leaves time
// to sum the cycles as well, just as the cycle reader would.

import { pick, prepareTables, Row, rowAt, setEntry, setRow } from '../../math/random/alias'

const BLOCK = 512
/** A row's guide has up to 2^9 cells, and all of them together up to 2^20. */
const MOST_ROW_BITS = 9
const MOST_BITS = 20

export const UNIFORMS = memory.data(BLOCK * 8, 16)
export const STAYS = memory.data(BLOCK * 8, 16)
export const VALUES = memory.data(BLOCK * 8, 16)
export const WEIGHTS = memory.data(BLOCK * 8, 16)
export const ENDS = memory.data(BLOCK, 16)
/** As in BlockSums. */
export const SUMS = memory.data((BLOCK + 1) * 32, 16)

/** What the two pairs of sums keep after a step, without and with a regeneration. */
const KEPT = memory.data<i64>([-1, -1, -1, -1, 0, 0, -1, 0], 16)

let guideBits: u32 = 0
/** A state goes by its row, whose two figures are its reward and its mean stay. */
let home: u32 = 0
let current: u32 = 0
/** How much of a step counts toward its own age: half of a time, and all of a counted step. */
let ownShare: f64 = 0
/** Of the cycle in progress: its two rewards, and the path's time beside its length. */
let lastRewards = f64x2(0, 0)
let lastTimes = f64x2(0, 0)

@inline function addressOf(x: u32): u32 {
  return changetype<u32>(rowAt(x))
}

export function prepare(states: i32, jumps: i32, regenerateAt: u32, counted: bool): void {
  guideBits = max(0, min(MOST_ROW_BITS, MOST_BITS - (32 - clz(states))))
  prepareTables(states, jumps, guideBits)
  home = addressOf(regenerateAt)
  ownShare = counted ? 1 : 0.5
}

export function setState(x: i32, reward: f64, meanStay: f64, firstJump: i32, endJump: i32): void {
  rowAt(x).first = reward
  rowAt(x).second = meanStay
  setRow(x, firstJump, endJump)
}

export function setJump(entry: i32, keep: f64, to: u32, aliasTo: u32): void {
  setEntry(entry, keep, addressOf(to), addressOf(aliasTo))
}

export function restart(x: u32): void {
  current = addressOf(x)
  lastRewards = lastTimes = f64x2(0, 0)
}

@inline function walk(firstUniform: usize, firstStay: usize, count: usize, bits: u32): usize {
  const share = f64x2.splat(ownShare)
  const regeneration = home
  const uniforms = UNIFORMS + 8 * firstUniform
  const stays = STAYS + 8 * firstStay
  const end: usize = 8 * count
  let x = current
  let rewards = lastRewards
  let times = lastTimes
  let entry: usize = 0
  let at: usize = 0
  do {
    const value = v128.load64_splat(x, offsetof<Row>('first'))
    const weight = f64x2.mul(v128.load64_splat(stays + at), v128.load64_splat(x, offsetof<Row>('second')))
    store<f64>(at, f64x2.extract_lane(value, 0), VALUES)
    store<f64>(at, f64x2.extract_lane(weight, 0), WEIGHTS)
    const area = f64x2.mul(value, weight)
    const aged = f64x2.mul(area, f64x2.add(times, f64x2.mul(weight, share)))
    rewards = f64x2.add(rewards, i64x2.shuffle(area, aged, 0, 3))
    times = f64x2.add(times, weight)
    v128.store(entry, rewards, SUMS)
    v128.store(entry, times, SUMS + 16)
    x = pick(changetype<Row>(x), load<f64>(uniforms + at), bits)
    const ends = <usize>(x == regeneration)
    store<u8>(at / 8, ends, ENDS)
    entry += 32 * ends
    rewards = v128.and(rewards, v128.load(32 * ends, KEPT))
    times = v128.and(times, v128.load(32 * ends, KEPT + 16))
  } while ((at += 8) < end)
  v128.store(entry, rewards, SUMS)
  v128.store(entry, times, SUMS + 16)
  current = x
  lastRewards = rewards
  lastTimes = times
  return entry / 32
}

/** Takes `count` steps, one at least, and returns how many cycles they end. The usual guide gets a loop with constant shifts. */
export function jump(firstUniform: usize, firstStay: usize, count: usize): usize {
  if (guideBits == MOST_ROW_BITS) return walk(firstUniform, firstStay, count, MOST_ROW_BITS)
  return walk(firstUniform, firstStay, count, guideBits)
}
