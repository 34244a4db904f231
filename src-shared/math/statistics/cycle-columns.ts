import { startKernel } from '../../base/kernel'
import code from './cycle-columns.as'
import type { Cycles, CycleSums } from './cycles'

const ROOM = 16384

interface Functions {
  measure(from: number, summed: number, to: number, hasCosts: boolean, leavesOut: boolean): void
}

/** Room for the first cycles of a run, in a kernel that sums them where they lie. */
export class CycleColumns {
  private readonly kernel = startKernel<Functions>(code)
  private readonly sums = this.kernel.doubles('SUMS', 8)
  readonly rewards = this.kernel.doubles('REWARDS', ROOM)
  readonly denominators = this.kernel.doubles('DENOMINATORS', ROOM)
  readonly costs = this.kernel.doubles('COSTS', ROOM)
  readonly ageRewards = this.kernel.doubles('AGE_REWARDS', ROOM)

  /**
   * What `into.measure` does, but quicker while the cycles are in these columns.
   * @param goesOn whether the last call summed the first of these same cycles into it
   * @param leavesOut whether the shifts are wanted, which take a division for each cycle
   */
  measure(into: CycleSums, cycles: Cycles, from: number, to: number, goesOn: boolean, leavesOut: boolean): void {
    if (cycles.rewards !== this.rewards) return void into.measure(cycles, from, to)
    const { sums } = this
    this.kernel.run.measure(from, goesOn ? from + into.count : from, to, cycles.costs === this.costs, leavesOut)
    into.count = to - from
    into.ratio = sums[0]
    into.denominator = sums[1]
    into.cost = sums[2]
    into.zz = sums[3]
    into.zd = sums[4]
    into.dd = sums[5]
    into.squaredShifts = leavesOut ? sums[6] : NaN
    into.shifts = leavesOut ? sums[7] : NaN
  }
}
