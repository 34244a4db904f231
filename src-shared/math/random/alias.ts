/**
 * Walker's alias method, built as by Vose (1991): one uniform picks among any number of outcomes in constant time.
 * It holds one table for each row of weights; row r has the entries from rowStart[r] up to rowStart[r + 1].
 */
export class AliasTables {
  /** Column i gives entry i with chance `keep[i]`, and otherwise entry `alias[i]`. */
  readonly keep: Float64Array
  readonly alias: Int32Array

  constructor(
    weights: ArrayLike<number>,
    readonly rowStart: Int32Array = Int32Array.of(0, weights.length),
  ) {
    const keep = (this.keep = Float64Array.from(weights))
    this.alias = Int32Array.from(keep, (_, entry) => entry)
    for (let row = 0; row + 1 < rowStart.length; row++) {
      const [from, to] = [rowStart[row], rowStart[row + 1]]
      const mean = keep.subarray(from, to).reduce((sum, weight) => sum + weight, 0) / (to - from)
      const small: number[] = []
      const large: number[] = []
      for (let entry = from; entry < to; entry++) ((keep[entry] /= mean) < 1 ? small : large).push(entry)
      while (small.length > 0 && large.length > 0) {
        const [short, donor] = [small.pop()!, large.pop()!]
        this.alias[short] = donor
        keep[donor] -= 1 - keep[short]
        ;(keep[donor] < 1 ? small : large).push(donor)
      }
    }
  }

  /** The index of an entry of this row. */
  pick(uniform: number, row = 0): number {
    const from = this.rowStart[row]
    const scaled = uniform * (this.rowStart[row + 1] - from)
    const column = scaled | 0
    const entry = from + column
    // A mask, because a branch here could not be predicted.
    return entry + ((this.alias[entry] - entry) & -+(scaled - column >= this.keep[entry]))
  }
}
