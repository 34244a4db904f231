import type { Expression } from '../expression/expression'
import { grown } from './grown'
import { PAIR_FIELDS, quadraticForm, Sample } from './sample'

export interface ValueWithError {
  value: number
  se: number
}

/** g at the mean, with the delta method's standard error. */
export function deltaMethod(g: Expression, sample: Sample): ValueWithError {
  const variance = quadraticForm(g.gradient(sample.mean), sample.covariance())
  return { value: g.evaluate(sample.mean), se: Math.sqrt(variance / sample.n) }
}

/** A sample that also keeps its vectors, so that it can leave each one out. */
export class JackknifeSample extends Sample {
  private rows: Float64Array = new Float64Array(0)
  private readonly pair = new Float64Array(2)

  override add(values: ArrayLike<number>, cost: number): void {
    const { dimension } = this
    const at = this.n * dimension
    if (at + dimension > this.rows.length) this.rows = grown(this.rows, at + dimension, 'values kept for the jackknife')
    for (let i = 0; i < dimension; i++) this.rows[at + i] = values[i]
    super.add(values, cost)
  }

  override addPairs(table: Float64Array, count: number): void {
    for (let at = 0; at < PAIR_FIELDS * count; at += PAIR_FIELDS) {
      this.pair[0] = table[at]
      this.pair[1] = table[at + 1]
      this.add(this.pair, table[at + 2])
    }
  }

  /** n g(mean) − (n − 1) × the average of g(mean without i), with the standard error of its pseudo-values. */
  jackknife(g: Expression): ValueWithError {
    const { n, mean, dimension, rows } = this
    const whole = g.evaluate(mean)
    if (n < 2) return { value: whole, se: NaN }
    const without = new Float64Array(dimension)
    let sum = 0
    let squares = 0
    for (let row = 0; row < n; row++) {
      for (let i = 0; i < dimension; i++) {
        const own = rows[row * dimension + i]
        const rest = mean[i] + (mean[i] - own) / (n - 1)
        // Where the others sum to 0, rounding leaves a speck that g would turn from a failure into a huge number.
        without[i] = Math.abs(rest) * n < 1e-12 * Math.abs(own) ? 0 : rest
      }
      const shift = (n - 1) * (whole - g.evaluate(without))
      sum += shift
      squares += shift * shift
    }
    return { value: whole + sum / n, se: Math.sqrt(Math.max(0, squares - (sum * sum) / n) / (n - 1) / n) }
  }
}
