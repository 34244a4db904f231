// AssemblyScript: the engine's random inputs, which the host draws a block at a time.

import { create } from './memory'

const BLOCK = 512

/** Writes the next draws of an input at this address, and returns how many. */
@external('env', 'refill')
declare function refill(input: i32, address: usize): usize

@unmanaged export class Input {
  at: usize
  end: usize
  block: usize
  index: i32
  older: Input | null

  @inline next(): f64 {
    if (this.at == this.end) {
      this.at = this.block
      this.end = this.block + 8 * refill(this.index, this.block)
    }
    const at = this.at
    this.at = at + 8
    return load<f64>(at)
  }
}

let newest: Input | null = null

export function addInput(index: i32): Input {
  const input = create<Input>()
  input.block = heap.alloc(8 * BLOCK)
  input.index = index
  input.older = newest
  newest = input
  return input
}

export function clearInputs(): void {
  for (let input = newest; input; input = input!.older) input.at = input.end = 0
}

/** A column of an alias table gives `own` with chance `keep`, and otherwise `alias`. */
@unmanaged class Column {
  keep: f64
  own: usize
  alias: usize
}

/** A random choice among records. With one outcome it draws nothing. */
@unmanaged export class Choice {
  count: i32
  columns: usize
  uniforms: Input

  @inline pick<T>(): T {
    if (this.count == 1) return changetype<T>(changetype<Column>(this.columns).own)
    const scaled = this.uniforms.next() * <f64>this.count
    const index = <i32>scaled
    const column = changetype<Column>(this.columns + offsetof<Column>() * index)
    return changetype<T>(select(column.own, column.alias, scaled - <f64>index < column.keep))
  }
}

export function addChoice(count: i32, uniforms: Input): Choice {
  const choice = create<Choice>()
  choice.count = count
  choice.columns = heap.alloc(offsetof<Column>() * count)
  choice.uniforms = uniforms
  return choice
}

export function setColumn(choice: Choice, index: i32, keep: f64, own: usize, alias: usize): void {
  const column = changetype<Column>(choice.columns + offsetof<Column>() * index)
  column.keep = keep
  column.own = own
  column.alias = alias
}
