/** In a table of pairs, each has a row: its two values, its cost, and a place that is not read. */
export const PAIR_FIELDS = 4

/** The running mean and covariance of vectors, by Welford's update. Matrices are flat: (i, j) is at i × dimension + j. */
export class Sample {
  n = 0
  /** The sum of the costs. */
  cost = 0
  readonly mean: Float64Array
  /** Sums of products of deviations, for j ≤ i. */
  private readonly products: Float64Array

  constructor(readonly dimension: number) {
    this.mean = new Float64Array(dimension)
    this.products = new Float64Array(dimension * dimension)
  }

  clear(): void {
    this.n = this.cost = 0
    this.mean.fill(0)
    this.products.fill(0)
  }

  add(values: ArrayLike<number>, cost: number): void {
    const { mean, products, dimension } = this
    const share = 1 / ++this.n
    this.cost += cost
    for (let i = 0; i < dimension; i++) {
      const gap = values[i] - mean[i]
      mean[i] += gap * share
      for (let j = 0; j <= i; j++) products[i * dimension + j] += gap * (values[j] - mean[j])
    }
  }

  /** What `add` does for each pair in turn, in a sample of two dimensions, with its sums in registers. */
  addPairs(table: Float64Array, count: number): void {
    const { mean, products } = this
    let { n, cost } = this
    let meanX = mean[0]
    let meanY = mean[1]
    let xx = products[0]
    let yx = products[2]
    let yy = products[3]
    for (let at = 0; at < PAIR_FIELDS * count; at += PAIR_FIELDS) {
      const x = table[at]
      const y = table[at + 1]
      const gapX = x - meanX
      const gapY = y - meanY
      const share = 1 / ++n
      cost += table[at + 2]
      meanX += gapX * share
      meanY += gapY * share
      xx += gapX * (x - meanX)
      yx += gapY * (x - meanX)
      yy += gapY * (y - meanY)
    }
    this.n = n
    this.cost = cost
    mean[0] = meanX
    mean[1] = meanY
    products[0] = xx
    products[2] = yx
    products[3] = yy
  }

  copy(other: Sample): this {
    this.n = other.n
    this.cost = other.cost
    this.mean.set(other.mean)
    this.products.set(other.products)
    return this
  }

  /** Divisor n − 1; NaN below two vectors. */
  covariance(): Float64Array {
    const { dimension, products, n } = this
    const matrix = new Float64Array(products.length)
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j <= i; j++) {
        matrix[i * dimension + j] = matrix[j * dimension + i] = n > 1 ? products[i * dimension + j] / (n - 1) : NaN
      }
    }
    return matrix
  }
}

/** The variance of Σ v_i X_i, which is Σ v_i v_j C_ij. Rounding cannot make it negative. */
export function quadraticForm(vector: ArrayLike<number>, covariance: ArrayLike<number>): number {
  const { length } = vector
  let sum = 0
  for (let i = 0; i < length; i++) {
    for (let j = 0; j < length; j++) sum += vector[i] * vector[j] * covariance[i * length + j]
  }
  return Math.max(sum, 0)
}
