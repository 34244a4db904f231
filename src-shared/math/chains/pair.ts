/**
 * A coupling of two copies of a chain: the moves of the pair, at rates whose margins are each copy's own.
 *
 * Jumps of the same size are one event, such as an arrival, and move both copies. Two copies of a birth–death chain
 * then never cross, and so must meet. In any other chain the jumps to a common state come first, as in a maximal
 * coupling, and a little of each event is left to either copy alone, so that no pair can keep its distance for ever.
 *
 * A discrete chain is coupled as the continuous one whose generator is P − I. Poisson's equation is the same for both,
 * so the mean of ∫ f(X) − f(Y) is too, and a period cannot keep the copies apart.
 */
import type { Chain } from './chain'

/** How much of an event moves both copies, unless the chain is birth–death. */
const SHARED = 31 / 32

export function isBirthDeath({ states, rowStart, targets }: Chain): boolean {
  for (let x = 0; x < states; x++) {
    for (let j = rowStart[x]; j < rowStart[x + 1]; j++) if (Math.abs(targets[j] - x) > 1) return false
  }
  return true
}

/** The same jumps, with each row in the order of its targets. */
function sortRows({ states, rowStart, targets, weights }: Chain): Pick<Chain, 'targets' | 'weights'> {
  const order = Int32Array.from(targets, (_, j) => j)
  for (let x = 0; x < states; x++) order.subarray(rowStart[x], rowStart[x + 1]).sort((a, b) => targets[a] - targets[b])
  return { targets: order.map((j) => targets[j]), weights: Float64Array.from(order, (j) => weights[j]) }
}

export class PairMoves {
  /** Move k of the pair that was last listed takes it to (first[k], second[k]) at rates[k]. */
  readonly first: Int32Array
  readonly second: Int32Array
  readonly rates: Float64Array
  count = 0
  total = 0
  private readonly rowStart: Int32Array
  private readonly targets: Int32Array
  private readonly weights: Float64Array
  /** What is left of each jump's rate while a pair is listed. */
  private readonly left: Float64Array
  private readonly keepsOrder: boolean

  constructor(chain: Chain) {
    const { targets, weights } = sortRows(chain)
    const rowStart = (this.rowStart = chain.rowStart)
    this.targets = targets
    this.weights = weights
    this.left = new Float64Array(weights.length)
    this.keepsOrder = isBirthDeath(chain)
    const longest = rowStart.reduce((most, start, x) => Math.max(most, start - (rowStart[x - 1] ?? 0)), 0)
    this.first = new Int32Array(6 * longest)
    this.second = new Int32Array(6 * longest)
    this.rates = new Float64Array(6 * longest)
  }

  /** Lists the moves from two different states. */
  list(x: number, y: number): void {
    const { rowStart, targets, weights, left } = this
    this.count = this.total = 0
    for (let i = rowStart[x]; i < rowStart[x + 1]; i++) left[i] = weights[i]
    for (let j = rowStart[y]; j < rowStart[y + 1]; j++) left[j] = weights[j]
    if (!this.keepsOrder) this.join(x, y, 0, 1)
    this.join(x, y, x - y, this.keepsOrder ? 1 : SHARED)
    for (let i = rowStart[x]; i < rowStart[x + 1]; i++) this.add(targets[i], y, left[i])
    for (let j = rowStart[y]; j < rowStart[y + 1]; j++) this.add(x, targets[j], left[j])
  }

  /** The rate of the listed moves that end with the first copy in this state. */
  rateTo(state: number): number {
    let rate = 0
    for (let k = 0; k < this.count; k++) if (this.first[k] === state) rate += this.rates[k]
    return rate
  }

  /** Where one of those moves, chosen by its rate, takes the second copy. */
  follow(state: number, uniform: number): number {
    let rest = uniform * this.rateTo(state)
    let chosen = 0
    for (let k = 0; k < this.count && rest >= 0; k++) if (this.first[k] === state) rest -= this.rates[(chosen = k)]
    return this.second[chosen]
  }

  /** Makes one move of each two jumps that leave the copies `gap` apart. */
  private join(x: number, y: number, gap: number, share: number): void {
    const { rowStart, targets, left } = this
    let i = rowStart[x]
    let j = rowStart[y]
    while (i < rowStart[x + 1] && j < rowStart[y + 1]) {
      const excess = targets[i] - targets[j] - gap
      // A jump onto the other copy already ends in a meeting.
      const meets = !this.keepsOrder && (targets[i] === y || targets[j] === x)
      if (excess === 0 && !meets) {
        const rate = share * Math.min(left[i], left[j])
        this.add(targets[i], targets[j], rate)
        left[i] -= rate
        left[j] -= rate
      }
      if (excess <= 0) i++
      if (excess >= 0) j++
    }
  }

  private add(first: number, second: number, rate: number): void {
    if (rate === 0) return
    this.first[this.count] = first
    this.second[this.count] = second
    this.rates[this.count++] = rate
    this.total += rate
  }
}
