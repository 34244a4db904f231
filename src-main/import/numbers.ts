/** A list of numbers that grows without boxing them. */
export class Numbers {
  private buffer = new Float64Array(8)
  length = 0

  push(value: number): void {
    if (this.length === this.buffer.length) this.buffer = new Float64Array(grown(this.buffer))
    this.buffer[this.length++] = value
  }

  at(index: number): number {
    return this.buffer[index]
  }

  set(index: number, value: number): void {
    this.buffer[index] = value
  }

  get values(): Float64Array {
    return this.buffer.subarray(0, this.length)
  }
}

/** A byte for each row, which is 0 until it is set. */
export class Flags {
  private buffer = new Uint8Array(8)

  at(index: number): number {
    return this.buffer[index]
  }

  set(index: number, value: number): void {
    while (index >= this.buffer.length) this.buffer = new Uint8Array(grown(this.buffer))
    this.buffer[index] = value
  }

  first(count: number): Uint8Array {
    if (count > this.buffer.length) this.set(count - 1, 0)
    return this.buffer.subarray(0, count)
  }
}

/** Gives up the memory of arrays at once, not at the next collection. */
export function release(...arrays: (ArrayBufferView | null)[]): void {
  for (const array of arrays) (array?.buffer as ArrayBuffer | undefined)?.transferToFixedLength(0)
}

/** A fresh buffer takes up no memory until it is written to, so a long list grows by leaps, which saves copying it. */
function grown(old: Float64Array | Uint8Array): ArrayBuffer {
  const larger = new Uint8Array((old.length >= 2 ** 16 && old.length < 2 ** 24 ? 16 : 2) * old.byteLength)
  larger.set(new Uint8Array(old.buffer))
  release(old)
  return larger.buffer
}

/** The places of some numbers in rising order, ties as they stand; null if they rise already. */
export function risingOrder(values: Float64Array): Uint32Array | null {
  let at = 1
  while (at < values.length && values[at] >= values[at - 1]) at++
  if (at >= values.length) return null
  const order = new Uint32Array(values.length)
  for (let place = 0; place < order.length; place++) order[place] = place
  // A log that is written as customers leave is nearly in order, where insertion is far quicker than a general sort.
  for (let moves = 50 * values.length; at < values.length; at++) {
    let to = at
    for (; to > 0 && values[order[to - 1]] > values[at]; to--) order[to] = order[to - 1]
    order[to] = at
    if ((moves -= at - to) < 0) return order.sort((a, b) => values[a] - values[b] || a - b)
  }
  return order
}
