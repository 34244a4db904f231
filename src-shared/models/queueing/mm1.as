// AssemblyScript: waits at one exponential server with Poisson arrivals, by lindley.as, on draws that are made here.
// They are those of two Draws, block for block, but each long block is made while the one before it is being used.

import { finishBlock, makeExponentials } from '../../math/random/kernel/exponentials'
import { BLOCK, nextBlockLength, Source, SOURCE_BYTES, SOURCES, start } from '../../math/random/kernel/source'
import { take } from './lindley'

export { CORNERS } from '../../math/random/kernel/exponentials'
export { SOURCE_BYTES, SOURCES } from '../../math/random/kernel/source'
export { LAYER_TABLE } from '../../math/random/kernel/ziggurat'
export { countEnded, ENDS, restart, SUMS, VALUES } from './lindley'

/** Of source 0, the gaps, and of source 1, the services. */
export const MEANS = memory.data(16, 8)
/** Two blocks of each source take turns. */
const BYTES: usize = 8 * BLOCK
const BLOCKS = memory.data(4 * <i32>BYTES, 16)

/** So many customers take as long as one block of draws. */
const HALF: usize = BLOCK / 2

let current: usize = BLOCKS
let other: usize = BLOCKS + 2 * BYTES
let at: usize = 0
let length: usize = 0
/** How many of the sources have their next block made. */
let ahead: usize = 0

@inline function sourceAt(index: usize): Source {
  return changetype<Source>(SOURCES + index * SOURCE_BYTES)
}

export function seek(low: i32, high: i32): void {
  for (let index: usize = 0; index < 2; index++) start(sourceAt(index), false, low, high)
  at = length = ahead = 0
}

/** How many customers' draws wait: at least one. */
function ready(): usize {
  if (at < length) return length - at
  const used = current
  length = nextBlockLength(length)
  for (; ahead < 2; ahead++) makeExponentials(sourceAt(ahead), other + ahead * BYTES, length, load<f64>(8 * ahead, MEANS))
  current = other
  other = used
  at = ahead = 0
  return length
}

function takeWhileDrawing(): void {
  const source = sourceAt(ahead), into = other + ahead * BYTES, mean = load<f64>(8 * ahead, MEANS)
  const gaps = current + 8 * at
  const doubts = take(gaps, gaps + BYTES, HALF, false, true, true, changetype<usize>(source), into, mean)
  finishBlock(source, into, BLOCK, mean, doubts)
  ahead++
}

/** Takes at most so many customers, one at least, and returns how many. */
export function advance(most: usize, onlySums: bool): usize {
  let taken: usize = 0
  do {
    let count = min(most - taken, ready())
    if (onlySums && count >= HALF && ahead < 2) {
      count = HALF
      takeWhileDrawing()
    } else take(current + 8 * at, current + 8 * at + BYTES, count, false, onlySums)
    at += count
    taken += count
  } while (onlySums && taken < most)
  return taken
}
