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

let entries: usize = 0
let rowStarts: usize = 0
let guides: usize = 0
let cellBits: u32 = 0

export function prepareTables(rows: i32, entryCount: i32, bits: u32): void {
  cellBits = bits
  entries = heap.alloc(16 * entryCount)
  rowStarts = heap.alloc(4 * (rows + 1))
  guides = heap.alloc((4 * rows) << bits)
}

export function endRow(row: i32, end: i32): void {
  store<i32>(rowStarts + 4 * (row + 1), end)
}

export function setEntry(index: i32, keep: f64, outcome: u32, alias: u32): void {
  const entry = changetype<Entry>(entries + 16 * index)
  entry.keep = keep
  entry.outcome = outcome
  entry.alias = alias
}

/** The address of a row's guide, which stands for that row. */
@inline export function guideOf(row: u32): u32 {
  return <u32>guides + ((4 * row) << cellBits)
}

@inline export function rowOf(guide: u32, bits: u32): u32 {
  return (guide - <u32>guides) >> (bits + 2)
}

/** The address of the outcome for this uniform. It never falls as the uniform grows. */
@inline function placeOf(guide: u32, uniform: f64): usize {
  const row = rowStarts + 4 * rowOf(guide, cellBits)
  const scaled = uniform * <f64>(load<i32>(row, 4) - load<i32>(row))
  const whole = Math.floor(scaled)
  // Adding 2^52 leaves a whole number in the low bits, without the range checks of a conversion.
  const entry = entries + 16 * (load<i32>(row) + <i32>reinterpret<i64>(whole + 4503599627370496.0))
  return entry + offsetof<Entry>('outcome') + 4 * <usize>(scaled - whole >= changetype<Entry>(entry).keep)
}

/** `bits` is the one given to `prepareTables`. */
@inline export function pick(guide: u32, uniform: f64, bits: u32): u32 {
  // A uniform is (k + 1/2)/2^52, so this sum holds k exactly.
  const cell = <u32>(reinterpret<u64>(uniform + (1 - f64.EPSILON / 2)) >> (52 - bits)) & ((1 << bits) - 1)
  let outcome = load<u32>(guide + 4 * cell)
  if (outcome <= MIXED) {
    const isNew = outcome == UNTRIED
    outcome = load<u32>(placeOf(guide, uniform))
    if (isNew) {
      const width = 1 / <f64>(1 << bits)
      const isPure = placeOf(guide, cell * width) == placeOf(guide, (cell + 1) * width - f64.EPSILON / 2)
      store<u32>(guide + 4 * cell, isPure ? outcome : MIXED)
    }
  }
  return outcome
}
