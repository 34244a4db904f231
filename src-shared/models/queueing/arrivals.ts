/** Each source's next arrival, in a tournament: node n holds the earlier of nodes 2n and 2n + 1, the left winning a tie. */
export class Arrivals {
  readonly times: Float64Array
  private readonly winners: Int32Array

  constructor(private readonly sources: number) {
    const leaves = 1 << (32 - Math.clz32(sources - 1))
    this.times = new Float64Array(leaves).fill(Infinity)
    this.winners = Int32Array.from({ length: 2 * leaves }, (_, node) => node - leaves)
  }

  /** The source whose arrival comes first. */
  get first(): number {
    return this.winners[1]
  }

  set(source: number, time: number): void {
    this.times[source] = time
    for (let node = (this.times.length + source) >> 1; node > 0; node >>= 1) this.play(node)
  }

  /** Counts every time from `origin`. Call it after writing to `times`. */
  countFrom(origin: number): void {
    for (let source = 0; source < this.sources; source++) this.times[source] -= origin
    for (let node = this.times.length - 1; node > 0; node--) this.play(node)
  }

  private play(node: number): void {
    const { times, winners } = this
    winners[node] = winners[2 * node + +(times[winners[2 * node + 1]] < times[winners[2 * node]])]
  }
}
