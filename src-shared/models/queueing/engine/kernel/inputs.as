// AssemblyScript: the engine's random inputs, which the host draws a block at a time.

import { create } from './memory'

const BLOCK = 512
const CACHE_LINE = 64
/** It divides the length of every block, so no draw is passed over. */
const PICKS: usize = 16
/** 2^52. Added to a whole number, it leaves that in the low bits, which is quicker than a checked conversion. */
const WHOLE: f64 = 4503599627370496

/** Writes the next draws of an input at this address, and returns how many. */
@external('env', 'refill')
declare function refill(input: i32, address: usize): usize

@unmanaged export class Input {
  at: usize
  end: usize
  block: usize
  index: i32
  older: Input | null
  /** Never read. Loading it brings later draws into the cache, which matters when there are many inputs. */
  ahead: i32

  @inline next(): f64 {
    const at = this.take(1)
    this.ahead = load<i32>(at, CACHE_LINE)
    return load<f64>(at)
  }

  /** The address of the next draws. */
  @inline take(count: usize): usize {
    let at = this.at
    if (at + 8 * count > this.end) at = this.fetch(count)
    this.at = at + 8 * count
    return at
  }

  /** Returns the address of a block of at least so many draws. */
  private fetch(count: usize): usize {
    let length: usize
    do length = refill(this.index, this.block)
    while (length < count)
    this.end = this.block + 8 * length
    return this.block
  }
}

let newest: Input | null = null

export function addInput(index: i32): Input {
  const input = create<Input>()
  input.block = heap.alloc(8 * BLOCK + CACHE_LINE)
  input.index = index
  input.older = newest
  newest = input
  return input
}

/** A column of an alias table gives `own` with chance `keep`, and otherwise `alias`. */
@unmanaged class Column {
  keep: f64
  own: usize
  alias: usize
}

@inline function outcomeAt(columns: usize, scaled: f64): usize {
  const index = trunc(scaled)
  const column = changetype<Column>(columns + offsetof<Column>() * <i32>reinterpret<i64>(index + WHOLE))
  return select(column.own, column.alias, scaled - index < column.keep)
}

/** A random choice among records, made a few at a time so that their work overlaps. One outcome takes no draw. */
@unmanaged export class Choice {
  at: usize
  end: usize
  /** 0 if there is one outcome. */
  stride: usize
  picks: usize
  count: i32
  columns: usize
  uniforms: Input
  older: Choice | null

  @inline pick<T>(): T {
    if (this.at == this.end) this.pickMore()
    const at = this.at
    this.at = at + this.stride
    return load<T>(at)
  }

  /** In place of `pick`, with exactly the next uniform. */
  @inline pickOne<T>(): T {
    return changetype<T>(outcomeAt(this.columns, this.uniforms.next() * <f64>this.count))
  }

  private pickMore(): void {
    const picks = this.picks
    const columns = this.columns
    const count = <f64>this.count
    this.at = picks
    this.end = picks + 4 * PICKS
    if (this.stride == 0) {
      store<usize>(picks, changetype<Column>(columns).own)
      return
    }
    const uniforms = this.uniforms.take(PICKS)
    for (let k: usize = 0; k < PICKS; k++) {
      store<usize>(picks + 4 * k, outcomeAt(columns, load<f64>(uniforms + 8 * k) * count))
    }
  }
}

let newestChoice: Choice | null = null

export function addChoice(count: i32, uniforms: Input): Choice {
  const choice = create<Choice>()
  choice.count = count
  choice.stride = count > 1 ? 4 : 0
  choice.picks = heap.alloc(4 * PICKS)
  choice.columns = heap.alloc(offsetof<Column>() * count)
  choice.uniforms = uniforms
  choice.older = newestChoice
  newestChoice = choice
  return choice
}

export function clearInput(input: Input): void {
  input.at = input.end = 0
}

export function clearInputs(): void {
  for (let input = newest; input; input = input!.older) clearInput(input)
  for (let choice = newestChoice; choice; choice = choice!.older) choice.at = choice.end = 0
}

export function setColumn(choice: Choice, index: i32, keep: f64, own: usize, alias: usize): void {
  const column = changetype<Column>(choice.columns + offsetof<Column>() * index)
  column.keep = keep
  column.own = own
  column.alias = alias
}
