// AssemblyScript: customers moving between lines. Which move comes next cannot be predicted, so every move runs the
// same code, with `select` or a 0 or 1 in place of a branch.

const BLOCK = 512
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

/** A column of an alias table. A move is two lines, as from + 2^16 × to. */
@unmanaged class Column {
  keep: f64
  move: u32
  alias: u32
}

const outside = changetype<Line>(LINES)
let lines: u32 = 0
let table: usize = 0
let columns: i32 = 0
let places: u32 = 0
let present: u32 = 0
/** Times since the cycle began: of the last move, and of the last departure. */
let clock: f64 = 0
let paid: f64 = 0

@inline function lineAt(index: u32): Line {
  return changetype<Line>(LINES + 8 * index)
}

@inline function columnAt(index: i32): Column {
  return changetype<Column>(table + 16 * index)
}

function newPlace(): Place {
  return changetype<Place>(heap.alloc(offsetof<Place>()))
}

function append(line: Line, place: Place): void {
  line.vacant.next = place
  line.vacant = place
}

export function prepare(lineCount: u32, columnCount: i32): void {
  lines = lineCount
  columns = columnCount
  table = heap.alloc(16 * columns)
  for (let k: u32 = 0; k < lines; k++) lineAt(k).first = lineAt(k).vacant = newPlace()
}

export function setColumn(index: i32, keep: f64, move: u32, alias: u32): void {
  const column = columnAt(index)
  column.keep = keep
  column.move = move
  column.alias = alias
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
  const width = <f64>columns
  for (let i: usize = 0; i < count; i++) {
    const scaled = load<f64>(8 * i, UNIFORMS) * width
    const whole = Math.floor(scaled)
    // Adding 2^52 leaves a whole number in the low bits, without the range checks of a conversion.
    const column = columnAt(<i32>reinterpret<i64>(whole + 4503599627370496.0))
    const isAlias = <u32>(reinterpret<i64>(scaled - whole - column.keep) >>> 63) ^ 1
    store<u32>(4 * i, load<u32>(changetype<usize>(column) + 4 * isAlias, offsetof<Column>('move')), MOVES)
  }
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
    const fromIndex = <u32>load<u16>(4 * i, MOVES)
    const toIndex = <u32>load<u16>(4 * i, MOVES + 2)
    const from = lineAt(fromIndex)
    const to = lineAt(toIndex)
    const place = from.first
    const vacant = to.vacant
    const entered = place.entered
    const happens = place != from.vacant
    from.first = select<Place>(place.next, place, happens)
    vacant.entered = entered
    vacant.next = place
    to.vacant = select<Place>(place, vacant, happens)
    const leaves = <u32>happens & <u32>(toIndex == 0)
    inside += <u32>(fromIndex == 0) - leaves
    const empties = leaves & <u32>(inside == 0)
    store<f64>(8 * left, now - entered, RESPONSES)
    store<f64>(8 * left, now, COSTS)
    store<u8>(left, empties, ENDS)
    left += leaves
    if (empties) now = 0
  }
  clock = now
  present = inside
  for (let i: usize = 0; i < left; i++) {
    const time = load<f64>(8 * i, COSTS)
    store<f64>(8 * i, time - paid, COSTS)
    paid = time * <f64>(1 - <i32>load<u8>(i, ENDS))
  }
  return left
}
