import { doubled } from './system'

/** The entry times of the customers in a line, first in, first out. A ring whose length is a power of two. */
export class Line {
  size = 0
  private times: Float64Array = new Float64Array(64)
  private head = 0

  push(time: number): void {
    if (this.size === this.times.length) this.times = doubled(this.times).copyWithin(this.size, 0, this.head)
    this.times[(this.head + this.size++) & (this.times.length - 1)] = time
  }

  shift(): number {
    const time = this.times[this.head]
    this.head = (this.head + 1) & (this.times.length - 1)
    this.size--
    return time
  }
}
