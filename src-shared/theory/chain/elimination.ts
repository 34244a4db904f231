import { InputError } from '../../errors'
import type { Chain } from '../../models/chain'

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
  const { length } = from
  let i = 0
  for (let j = offset; i + 3 < length; i += 4, j += 4) {
    to[j] += factor * from[i]
    to[j + 1] += factor * from[i + 1]
    to[j + 2] += factor * from[i + 2]
    to[j + 3] += factor * from[i + 3]
  }
  for (; i < length; i++) to[offset + i] += factor * from[i]
}

export function dot(a: Float64Array, b: Float64Array, offset = 0): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[offset + i]
  return sum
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
        const factor = (row[k] /= pivots[k])
        addMultiple(row, k + 1, factor, upper[k])
        leaks[i] += factor * leaks[k]
        last = Math.max(last, k + upper[k].length)
        operations += upper[k].length
      }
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
