import type { Draws } from '../../math/random/draws'
import type { Streams } from '../../math/random/stream'
import type { Jump, SemiMarkov } from './process'

/** A state's jumps, with running sums of their probabilities and whatever the reader worked out for each. */
interface Row<Extra> {
  sums: Float64Array
  jumps: (Jump & Extra)[]
}

/** Moves along the jump chain. Rows are made on the first visit, so there may be infinitely many states. */
export class JumpCursor<Extra extends object> {
  state: number
  private readonly rows: Row<Extra>[] = []
  readonly uniforms: Draws
  readonly holdings: Draws[]

  constructor(
    private readonly process: SemiMarkov,
    streams: Streams,
    private readonly describe: (state: number, jump: Jump) => Extra,
  ) {
    this.state = process.start
    this.uniforms = streams.source('jumps').uniforms()
    this.holdings = process.laws.map((law, i) => law.open(streams.source(`holding ${i}`)))
  }

  next(): Jump & Extra {
    const { sums, jumps } = (this.rows[this.state] ??= this.row(this.state))
    const u = this.uniforms.next()
    let low = 0
    for (let high = sums.length - 1; low < high;) {
      const middle = (low + high) >> 1
      if (u < sums[middle]) high = middle
      else low = middle + 1
    }
    this.state = jumps[low].to
    return jumps[low]
  }

  holdingTime({ law, scale }: Jump): number {
    return scale * this.holdings[law].next()
  }

  row(state: number): Row<Extra> {
    // Rare jumps come first, where the running sum is fine enough to hold them.
    const jumps = this.process.jumps(state).toSorted((a, b) => a.probability - b.probability)
    let sum = 0
    return {
      sums: Float64Array.from(jumps, ({ probability }) => (sum += probability)),
      jumps: jumps.map((jump) => ({ ...jump, ...this.describe(state, jump) })),
    }
  }
}
