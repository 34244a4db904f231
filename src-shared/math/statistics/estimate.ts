/** One estimator's answer on one run. It is filled in place, so that replications allocate nothing. */
export class Estimate {
  /** NaN is a failure, which is counted and never redrawn. */
  value = NaN
  se = NaN
  /** NaN where there is no interval; infinite where it is unbounded. */
  low = NaN
  high = NaN
  /** How far the run went on the budget's clock: the budget itself, unless the estimator runs on. */
  cost = NaN
  /** Whether no cycle or replication finished within the budget. */
  empty = false
  /** The totals whose ratio is the value, from an estimator whose totals are unbiased. Processors pool these. */
  reward = NaN
  weight = NaN

  /** Sets the value with the interval value ± critical × se. */
  set(value: number, se: number, critical: number): void {
    this.value = value
    this.se = se
    this.low = value - critical * se
    this.high = value + critical * se
  }

  reset(budget: number): void {
    this.set(NaN, NaN, NaN)
    this.cost = budget
    this.empty = false
  }
}
