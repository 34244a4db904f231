// AssemblyScript: customers moving between lines. Which move comes next cannot be predicted, so every move runs the
// same code, with `select` or a 0 or 1 in place of a branch.

import { pick, prepareTables, rowAt, setEntry, setRow } from '../../math/random/alias'

const BLOCK = 512
const GUIDE_BITS = 10
/** More than a network may have stations. */
const MOST_LINES = 512

export const GAPS = memory.data(BLOCK * 8, 16)
export const UNIFORMS = memory.data(BLOCK * 8, 16)
export const RESPONSES = memory.data(BLOCK * 8, 16)
export const COSTS = memory.data(BLOCK * 8, 16)
export const ENDS = memory.data(BLOCK, 16)
const MOVES = memory.data(BLOCK * 4, 16)
const LINES = memory.data(MOST_LINES * 8, 16)

@unmanaged class Place {
  entered: f64
  next: Place
}

/** A linked list that ends in a vacant place. Line 0 is the outside world, which holds the places not in use. */
@unmanaged class Line {
  first: Place
  vacant: Place
}

const outside = changetype<Line>(LINES)
let lines: u32 = 0
let places: u32 = 0
let present: u32 = 0
/** Times since the cycle began: of the last move, and of the last departure. */
let clock: f64 = 0
let paid: f64 = 0

@inline function lineAt(index: u32): Line {
  return changetype<Line>(LINES + 8 * index)
}

function newPlace(): Place {
  return changetype<Place>(heap.alloc(offsetof<Place>()))
}

function append(line: Line, place: Place): void {
  line.vacant.next = place
  line.vacant = place
}

export function prepare(lineCount: u32, moves: i32): void {
  lines = lineCount
  prepareTables(1, moves, GUIDE_BITS)
  setRow(0, 0, moves)
  for (let k: u32 = 0; k < lines; k++) lineAt(k).first = lineAt(k).vacant = newPlace()
}

/** A move is two lines, as from + 2^16 × to. The table holds it in bytes, which keeps it above 1. */
export function setMove(entry: i32, keep: f64, move: u32, alias: u32): void {
  setEntry(entry, keep, 8 * move, 8 * alias)
}

export function restart(): void {
  for (let k: u32 = 1; k < lines; k++) {
    const line = lineAt(k)
    for (; line.first != line.vacant; line.first = line.first.next) append(outside, line.first)
  }
  present = 0
  clock = paid = 0
}

/** Makes room for a block of arrivals, which may grow the memory, and returns how many customers are present. */
export function reserve(): u32 {
  for (; places < present + BLOCK; places++) append(outside, newPlace())
  return present
}

function pickMoves(count: usize): void {
  const row = rowAt(0)
  for (let i: usize = 0; i < count; i++) store<u32>(4 * i, pick(row, load<f64>(8 * i, UNIFORMS), GUIDE_BITS), MOVES)
}

/** Makes `count` moves, writes a step for each customer who leaves, and returns how many did. */
export function propose(count: usize): usize {
  pickMoves(count)
  let now = clock
  let inside = present
  let left: usize = 0
  for (let i: usize = 0; i < count; i++) {
    now += load<f64>(8 * i, GAPS)
    outside.first.entered = now
    const from = changetype<Line>(LINES + <usize>load<u16>(4 * i, MOVES))
    const to = changetype<Line>(LINES + <usize>load<u16>(4 * i, MOVES + 2))
    const place = from.first
    const vacant = to.vacant
    const entered = place.entered
    const happens = place != from.vacant
    from.first = select<Place>(place.next, place, happens)
    vacant.entered = entered
    vacant.next = place
    to.vacant = select<Place>(place, vacant, happens)
    const leaves = <u32>happens & <u32>(to == outside)
    inside += <u32>(from == outside) - leaves
    const empties = leaves & <u32>(inside == 0)
    store<f64>(8 * left, now - entered, RESPONSES)
    store<f64>(8 * left, now, COSTS)
    store<u8>(left, empties, ENDS)
    left += leaves
    if (empties) now = 0
  }
  clock = now
  present = inside
  let before = paid
  for (let i: usize = 0; i < left; i++) {
    const time = load<f64>(8 * i, COSTS)
    store<f64>(8 * i, time - before, COSTS)
    before = reinterpret<f64>(reinterpret<u64>(time) & (<u64>load<u8>(i, ENDS) - 1))
  }
  paid = before
  return left
}
