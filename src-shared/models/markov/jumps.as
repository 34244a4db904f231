// AssemblyScript: a Markov chain's jumps. In state x a step holds reward(x) for E × meanStay(x), with E exponential or,
// in discrete time, 1; then a uniform picks the next x from row x. Each step waits for the one before, which leaves time
// to sum the cycles as well, just as the cycle reader would.

import { endRow, guideOf, pick, prepareTables, rowOf, setEntry } from '../../math/random/alias'

const BLOCK = 512
/** A row's guide has up to 2^8 cells, and all of them together up to 2^20. */
const MOST_ROW_BITS = 8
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

@unmanaged class State {
  reward: f64
  meanStay: f64
}

let states: usize = 0
let guideBits: u32 = 0
/** States go by their guides. */
let home: u32 = 0
let current: u32 = 0
/** How much of a step counts toward its own age: half of a time, and all of a counted step. */
let ownShare: f64 = 0
/** Of the cycle in progress: its two rewards, and the path's time beside its length. */
let lastRewards = f64x2(0, 0)
let lastTimes = f64x2(0, 0)

export function prepare(stateCount: i32, jumps: i32, regenerateAt: u32, counted: bool): void {
  guideBits = max(0, min(MOST_ROW_BITS, MOST_BITS - (32 - clz(stateCount))))
  prepareTables(stateCount, jumps, guideBits)
  states = heap.alloc(16 * stateCount)
  home = guideOf(regenerateAt)
  ownShare = counted ? 1 : 0.5
}

export function setState(x: i32, reward: f64, meanStay: f64, rowEnd: i32): void {
  const state = changetype<State>(states + 16 * x)
  state.reward = reward
  state.meanStay = meanStay
  endRow(x, rowEnd)
}

export function setJump(entry: i32, keep: f64, to: u32, aliasTo: u32): void {
  setEntry(entry, keep, guideOf(to), guideOf(aliasTo))
}

export function restart(x: u32): void {
  current = guideOf(x)
  lastRewards = lastTimes = f64x2(0, 0)
}

@inline function walk(firstUniform: usize, firstStay: usize, count: usize, bits: u32): usize {
  const share = f64x2.splat(ownShare)
  const regeneration = home
  const table = states
  let x = current
  let rewards = lastRewards
  let times = lastTimes
  let entry: usize = 0
  for (let i: usize = 0; i < count; i++) {
    const state = table + 16 * rowOf(x, bits)
    const value = v128.load64_splat(state, offsetof<State>('reward'))
    const weight = f64x2.mul(v128.load64_splat(8 * (firstStay + i), STAYS), v128.load64_splat(state, offsetof<State>('meanStay')))
    const area = f64x2.mul(value, weight)
    const aged = f64x2.mul(area, f64x2.add(times, f64x2.mul(weight, share)))
    rewards = f64x2.add(rewards, i64x2.shuffle(area, aged, 0, 3))
    times = f64x2.add(times, weight)
    x = pick(x, load<f64>(8 * (firstUniform + i), UNIFORMS), bits)
    const ends = <usize>(x == regeneration)
    v128.store64_lane(8 * i, value, 0, VALUES)
    v128.store64_lane(8 * i, weight, 0, WEIGHTS)
    store<u8>(i, ends, ENDS)
    v128.store(entry, rewards, SUMS)
    v128.store(entry, times, SUMS + 16)
    entry += 32 * ends
    rewards = v128.and(rewards, v128.load(32 * ends, KEPT))
    times = v128.and(times, v128.load(32 * ends, KEPT + 16))
  }
  v128.store(entry, rewards, SUMS)
  v128.store(entry, times, SUMS + 16)
  current = x
  lastRewards = rewards
  lastTimes = times
  return entry / 32
}

/** Takes `count` steps, and returns how many cycles they end. The usual guide gets a loop with constant shifts. */
export function jump(firstUniform: usize, firstStay: usize, count: usize): usize {
  if (guideBits == MOST_ROW_BITS) return walk(firstUniform, firstStay, count, MOST_ROW_BITS)
  return walk(firstUniform, firstStay, count, guideBits)
}
