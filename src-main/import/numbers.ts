/** A list of numbers that grows without boxing them. */
export class Numbers {
  private buffer = new Float64Array(8)
  length = 0

  push(value: number): void {
    if (this.length === this.buffer.length)
      this.buffer = new Float64Array(this.buffer.buffer.transferToFixedLength(2 * this.buffer.byteLength))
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
