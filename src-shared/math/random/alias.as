// AssemblyScript: the pick of alias.ts, behind a guide. The guide cuts (0, 1) into cells for each row, and remembers the
// outcome of every cell that has only one. Most picks are then a single load, with the result that the table would give.

/** What a cell of the guide may hold in place of an outcome, so outcomes must be above 1. */
const UNTRIED: u32 = 0
const MIXED: u32 = 1

@unmanaged class Entry {
  keep: f64
  outcome: u32
  alias: u32
}

/** The cells of its guide follow it. */
@unmanaged export class Row {
  /** Two figures that are the caller's own. */
  first: f64
  second: f64
  entries: usize
  width: i32
}

let entries: usize = 0
let rows: usize = 0
let rowSize: usize = 0

/** Each guide has 2^bits cells. */
export function prepareTables(rowCount: i32, entryCount: i32, bits: u32): void {
  rowSize = offsetof<Row>() + max(8, 4 << bits)
  entries = heap.alloc(16 * entryCount)
  rows = heap.alloc(rowSize * rowCount)
}

export function rowAt(index: u32): Row {
  return changetype<Row>(rows + rowSize * index)
}

export function setRow(index: u32, from: i32, to: i32): void {
  rowAt(index).entries = entries + 16 * from
  rowAt(index).width = to - from
}

export function setEntry(index: i32, keep: f64, outcome: u32, alias: u32): void {
  const entry = changetype<Entry>(entries + 16 * index)
  entry.keep = keep
  entry.outcome = outcome
  entry.alias = alias
}

/** The address of the outcome for this uniform. It never falls as the uniform grows. */
@inline function placeOf(row: Row, uniform: f64): usize {
  const scaled = uniform * <f64>row.width
  const whole = Math.floor(scaled)
  // Adding 2^52 leaves a whole number in the low bits, without the range checks of a conversion.
  const entry = row.entries + 16 * <i32>reinterpret<i64>(whole + 4503599627370496.0)
  return entry + offsetof<Entry>('outcome') + 4 * <usize>(scaled - whole >= changetype<Entry>(entry).keep)
}

/** Which of 2^bits equal cells holds a uniform. That is (k + 1/2)/2^52, so the sum holds k exactly. */
@inline export function cellOf(uniform: f64, bits: u32): u32 {
  return <u32>(reinterpret<u64>(uniform + (1 - f64.EPSILON / 2)) >> (52 - bits)) & ((1 << bits) - 1)
}

/** `bits` is the one given to `prepareTables`. */
@inline export function pick(row: Row, uniform: f64, bits: u32): u32 {
  const cell = cellOf(uniform, bits)
  const place = changetype<usize>(row) + 4 * cell
  let outcome = load<u32>(place, offsetof<Row>())
  if (outcome <= MIXED) {
    const isNew = outcome == UNTRIED
    outcome = load<u32>(placeOf(row, uniform))
    if (isNew) {
      const width = 1 / <f64>(1 << bits)
      const isPure = placeOf(row, cell * width) == placeOf(row, (cell + 1) * width - f64.EPSILON / 2)
      store<u32>(place, isPure ? outcome : MIXED, offsetof<Row>())
    }
  }
  return outcome
}
