import { InputError } from '../../base/errors'
import { dot } from '../statistics/sum'
import type { Chain } from './chain'

/** These admit about 3,000 dense states, or a band of any length that fits in memory. */
const MOST_OPERATIONS = 1e10
const MOST_ENTRIES = 6e7

export class TooLargeToSolve extends InputError {
  constructor() {
    super('has too many linked states to solve exactly; use about 3,000 dense states at most', 'model')
  }
}

/** Reverse breadth-first order, which keeps linked states close and so the factors narrow. `anchor` is left out. */
function bandOrder({ states, rowStart, targets }: Chain, anchor: number): number[] {
  const seen = new Uint8Array(states)
  const order: number[] = []
  const visit = (x: number): void => {
    if (!seen[x]) order.push(x)
    seen[x] = 1
  }
  visit(Math.max(anchor, 0))
  for (let head = 0, unseen = 0; head < states; head++) {
    while (head === order.length) visit(unseen++)
    for (let j = rowStart[order[head]]; j < rowStart[order[head] + 1]; j++) visit(targets[j])
  }
  return order.filter((x) => x !== anchor).reverse()
}

function addMultiple(to: Float64Array, offset: number, factor: number, from: Float64Array): void {
  for (let i = 0; i < from.length; i++) to[offset + i] += factor * from[i]
}

/** Eliminates columns k to k + 3, whose rows of U end together, in one pass over `row`: twice as quick when dense. */
function eliminateFour(row: Float64Array, k: number, upper: Float64Array[], pivots: Float64Array): void {
  const [a, b, c, d] = [upper[k], upper[k + 1], upper[k + 2], upper[k + 3]]
  const p = (row[k] /= pivots[k])
  const q = (row[k + 1] = (row[k + 1] + p * a[0]) / pivots[k + 1])
  const r = (row[k + 2] = (row[k + 2] + p * a[1] + q * b[0]) / pivots[k + 2])
  const s = (row[k + 3] = (row[k + 3] + p * a[2] + q * b[1] + r * c[0]) / pivots[k + 3])
  for (let i = 0; i < d.length; i++) row[k + 4 + i] += p * a[i + 3] + q * b[i + 2] + r * c[i + 1] + s * d[i]
}

/**
 * LU factors of diag(killing) − A without the row and column of `anchor` (−1 for none), where A is the generator, or
 * P − I. As in the Grassmann–Taksar–Heyman algorithm each pivot is a sum of rates out, so nothing is subtracted and
 * stiff rates cost no accuracy. Each row is stored from its first entry to its last.
 */
export class Elimination {
  private readonly order: number[]
  private readonly lower: Float64Array[] = []
  private readonly upper: Float64Array[] = []
  private readonly pivots: Float64Array

  constructor(
    private readonly chain: Chain,
    readonly anchor: number,
    killing?: ArrayLike<number>,
  ) {
    const { states, rowStart, targets, weights } = chain
    const { lower, upper } = this
    const order = (this.order = bandOrder(chain, anchor))
    const pivots = (this.pivots = new Float64Array(order.length))
    const place = new Int32Array(states)
    order.forEach((x, i) => (place[x] = i))
    const leaks = Float64Array.from(order, (x) => killing?.[x] ?? 0)
    const row = new Float64Array(order.length)
    const endOf = (k: number): number => k + upper[k].length
    let operations = 0
    let entries = 0
    for (let i = 0; i < order.length; i++) {
      let first = i
      let last = i
      for (let j = rowStart[order[i]]; j < rowStart[order[i] + 1]; j++) {
        if (targets[j] === anchor) {
          leaks[i] += weights[j]
          continue
        }
        const column = place[targets[j]]
        row[column] += weights[j]
        first = Math.min(first, column)
        last = Math.max(last, column)
      }
      for (let k = first; k < i; k++) {
        if (row[k] === 0) continue
        const end = endOf(k)
        const count = k + 3 < i && endOf(k + 1) === end && endOf(k + 2) === end && endOf(k + 3) === end ? 4 : 1
        if (count === 4) eliminateFour(row, k, upper, pivots)
        else addMultiple(row, k + 1, (row[k] /= pivots[k]), upper[k])
        last = Math.max(last, end)
        operations += count * upper[k].length
        k += count - 1
      }
      for (let k = first; k < i; k++) leaks[i] += row[k] * leaks[k]
      entries += last - first
      if (operations > MOST_OPERATIONS || entries > MOST_ENTRIES) throw new TooLargeToSolve()
      lower.push(row.slice(first, i))
      upper.push(row.slice(i + 1, last + 1))
      pivots[i] = upper[i].reduce((sum, rate) => sum + rate, leaks[i])
      row.fill(0, first, last + 1)
    }
  }

  /** From each state, the expected integral of `reward` until the anchor is reached or the chain is killed. */
  solve(reward: ArrayLike<number>): Float64Array {
    const { order, lower, upper, pivots } = this
    const x = this.gather(reward)
    for (let i = 0; i < order.length; i++) x[i] += dot(lower[i], x, i - lower[i].length)
    for (let i = order.length - 1; i >= 0; i--) x[i] = (x[i] + dot(upper[i], x, i + 1)) / pivots[i]
    return this.scatter(x)
  }

  /** The expected time in each state until then, when `inflow` enters. */
  occupation(inflow: ArrayLike<number>): Float64Array {
    const { order, lower, upper, pivots } = this
    const x = this.gather(inflow)
    for (let i = 0; i < order.length; i++) addMultiple(x, i + 1, (x[i] /= pivots[i]), upper[i])
    for (let i = order.length - 1; i >= 0; i--) addMultiple(x, i - lower[i].length, x[i], lower[i])
    return this.scatter(x)
  }

  private gather(byState: ArrayLike<number>): Float64Array {
    return new Float64Array(this.order.map((state) => byState[state]))
  }

  private scatter(inOrder: Float64Array): Float64Array {
    const byState = new Float64Array(this.chain.states)
    this.order.forEach((state, i) => (byState[state] = inOrder[i]))
    return byState
  }
}
