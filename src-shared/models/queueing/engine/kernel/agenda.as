// AssemblyScript: what is due next, by a tournament tree. Leaves are slots, and each node holds the earlier of its two
// children. Any change replays one leaf's matches up to the root: as many every time, with no branch to mispredict.
// Times are never negative, so their bits compare as integers.

import { Pooled } from './memory'

/** Of entries due at the same time, the lesser `state` is first, and then the lesser `serial`. */
@unmanaged export class Entry extends Pooled {
  serial: i64
  state: i32
  slot: i32
}

@unmanaged class Node {
  key: i64
  entry: Entry
  /** In a free leaf, the next free slot. */
  nextFree: i32
}

const NODE: usize = 16
/** The bits of 2^1000. A free slot adds its number, so that free slots never tie. */
const NEVER: i64 = 0x7e70000000000000
export const NO_SLOT = -1

function winsTie(entry: Entry, other: Entry): bool {
  return entry.state == other.state ? entry.serial < other.serial : entry.state < other.state
}

@unmanaged export class Agenda {
  private nodes: usize
  /** How many leaves there are, a power of 2, and how many there is memory for. */
  private size: i32
  private room: i32
  private free: i32
  /** A slot that was removed and is still in the tree. An entry is often added next, and then one replay does for both. */
  private vacated: i32

  clear(): void {
    if (!this.room) this.nodes = heap.alloc(2 * NODE * (this.room = 1))
    this.size = 1
    this.free = this.vacated = NO_SLOT
    this.release(0)
  }

  /** Call it before reading what is first. */
  @inline settle(): void {
    const slot = this.vacated
    if (slot == NO_SLOT) return
    this.vacated = NO_SLOT
    this.node(this.size + slot).nextFree = this.free
    this.free = slot
    this.replay(slot, NEVER + slot, changetype<Entry>(0))
  }

  @inline get first(): Entry {
    return this.node(1).entry
  }

  @inline get firstTime(): f64 {
    return reinterpret<f64>(this.node(1).key)
  }

  /** Returns the entry's slot. */
  @inline add(time: f64, entry: Entry): i32 {
    let slot = this.vacated
    this.vacated = NO_SLOT
    if (slot == NO_SLOT) {
      if (this.free == NO_SLOT) this.grow()
      slot = this.free
      this.free = this.node(this.size + slot).nextFree
    }
    this.replace(slot, time, entry)
    return slot
  }

  @inline replace(slot: i32, time: f64, entry: Entry): void {
    this.replay(slot, reinterpret<i64>(time), entry)
  }

  @inline remove(slot: i32): void {
    this.settle()
    this.vacated = slot
  }

  /** Takes `base` from every time. */
  shift(base: f64): void {
    this.settle()
    for (let slot = 0; slot < this.size; slot++) {
      const leaf = this.node(this.size + slot)
      if (leaf.key < NEVER) leaf.key = reinterpret<i64>(max(0, reinterpret<f64>(leaf.key) - base))
    }
    this.rebuild()
  }

  @inline private node(index: i32): Node {
    return changetype<Node>(this.nodes + NODE * index)
  }

  @inline private replay(slot: i32, key: i64, entry: Entry): void {
    const nodes = this.nodes
    for (let at: usize = NODE * (this.size + slot); ; at = (at >> 1) & -NODE) {
      const node = changetype<Node>(nodes + at)
      node.key = key
      node.entry = entry
      if (at == NODE) return
      const rival = changetype<Node>(nodes + (at ^ NODE))
      const rivalKey = rival.key
      const rivalEntry = rival.entry
      if (rivalKey == key && winsTie(rivalEntry, entry)) entry = rivalEntry
      entry = select(rivalEntry, entry, rivalKey < key)
      key = select(rivalKey, key, rivalKey < key)
    }
  }

  private release(slot: i32): void {
    const leaf = this.node(this.size + slot)
    leaf.key = NEVER + slot
    leaf.nextFree = this.free
    this.free = slot
  }

  private grow(): void {
    const size = this.size
    const leaves = this.nodes + NODE * size
    if (size == this.room) this.nodes = heap.alloc(2 * NODE * (this.room = 2 * size))
    memory.copy(this.nodes + 2 * NODE * size, leaves, NODE * size)
    this.size = 2 * size
    for (let slot = 2 * size - 1; slot >= size; slot--) this.release(slot)
    this.rebuild()
  }

  private rebuild(): void {
    for (let index = this.size - 1; index > 0; index--) {
      const left = this.node(2 * index)
      const right = this.node(2 * index + 1)
      const winner = right.key < left.key || (right.key == left.key && winsTie(right.entry, left.entry)) ? right : left
      this.node(index).key = winner.key
      this.node(index).entry = winner.entry
    }
  }
}
