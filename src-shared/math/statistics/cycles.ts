/** Cycle i has a reward Y, a denominator D and a cost τ. The arrays may be longer than the cycles in use. */
export interface Cycles {
  rewards: Float64Array
  denominators: Float64Array
  costs: Float64Array
}

/** What the ratio estimators need of some cycles, in terms of the residuals Z = Y − rD, which sum to 0. */
export class CycleSums {
  count = 0
  /** r = ΣY/ΣD. */
  ratio = NaN
  denominator = 0
  cost = 0
  /** ΣZ², ΣZD and Σ(D − D̄)². */
  zz = 0
  zd = 0
  dd = 0
  /** Σδ and Σδ², where δ = Z/(ΣD − D) is r less the ratio without that cycle. They make the jackknife O(N). */
  shifts = 0
  squaredShifts = 0

  /** Sums cycles `from` up to `to`. */
  measure({ rewards, denominators, costs }: Cycles, from: number, to: number): this {
    // Summing about the first cycle's ratio keeps small differences between large values.
    const pivot = to > from && denominators[from] !== 0 ? rewards[from] / denominators[from] : 0
    let excess = 0
    let denominator = 0
    let cost = 0
    for (let i = from; i < to; i++) {
      excess += rewards[i] - pivot * denominators[i]
      denominator += denominators[i]
      cost += costs[i]
    }
    const ratio = pivot + excess / denominator
    const mean = denominator / (to - from)
    let zz = 0
    let zd = 0
    let dd = 0
    let shifts = 0
    let squaredShifts = 0
    for (let i = from; i < to; i++) {
      const d = denominators[i]
      const z = rewards[i] - ratio * d
      const shift = z / (denominator - d)
      zz += z * z
      zd += z * (d - mean)
      dd += (d - mean) * (d - mean)
      shifts += shift
      squaredShifts += shift * shift
    }
    this.count = to - from
    this.ratio = ratio
    this.denominator = denominator
    this.cost = cost
    this.zz = zz
    this.zd = zd
    this.dd = dd
    this.shifts = shifts
    this.squaredShifts = squaredShifts
    return this
  }

  get meanDenominator(): number {
    return this.denominator / this.count
  }

  /** The delta method's standard error of r; NaN below two cycles. */
  get se(): number {
    return deltaSe(this.zz, this.count, this.denominator)
  }
}

/** √(ΣZ²/(N − 1)) / (D̄ √N). */
export const deltaSe = (zz: number, count: number, denominator: number): number =>
  count > 1 ? Math.sqrt((zz * count) / (count - 1)) / Math.abs(denominator) : NaN
