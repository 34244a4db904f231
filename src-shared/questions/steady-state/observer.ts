import { BATCHES, type Stretches } from '../../math/statistics/batch-means'
import { CycleSums } from '../../math/statistics/cycles'
import type { Estimate } from '../../math/statistics/estimate'
import { normalCritical, studentCritical } from '../../math/statistics/quantiles'
import { residualSums, type ResidualSums } from '../../math/statistics/skewed-interval'
import { CycleReader } from '../../models/cycle-reader'
import type { Path, PathShape } from '../../models/path'
import type { Need, Observation, SteadyStateEstimator } from './estimator'
import { Groups } from './groups'
import { MOST_SLICES, sliceEdges, slicesFor, stretchesOf } from './slices'

export interface ObserverPlan {
  shape: PathShape
  delayed: boolean
  regenerates: boolean
  /** Whether the time average takes its interval from batches although there may be cycles. */
  batched?: boolean
  interval?: 'student' | 'skewed'
  budgets: number[]
  eventsPerCost?: number
  /** In the order of the estimates. A null leaves that place for someone else to fill. */
  estimators: (SteadyStateEstimator | null)[]
  confidence: number
  /** The share of the budget that fixed-warm-up deletes. */
  warmUp: number
  noCycle: 'zero' | 'time-average'
}

/** The path's totals when its cost reached `limit`. */
class Mark {
  cycles = 0
  reward = 0
  weight = 0
  ageReward = 0
  cutAgeReward = 0
  groups = 0
  constructor(readonly limit: number) {}
}

function totalBetween(starts: Mark[], end: Mark, { rewards, weights }: Stretches): void {
  for (let k = 0; k < starts.length; k++) {
    const next = k + 1 < starts.length ? starts[k + 1] : end
    rewards[k] = next.reward - starts[k].reward
    weights[k] = next.weight - starts[k].weight
  }
}

/** Reads one path once, and gives every estimator what it saw at every budget. */
export function observePath(path: Path, plan: ObserverPlan): (estimates: Estimate[][]) => void {
  const { shape, budgets, estimators, regenerates, warmUp } = plan
  const needs = (need: Need): boolean => estimators.some((estimator) => estimator?.needs.includes(need))
  const runsOn = needs('cut-cycle')
  const needsAges = needs('expansion')
  const needsShifts = needs('shifts')
  const first = plan.delayed ? 1 : 0
  const reader = new CycleReader(path, shape)
  const groups = new Groups(shape)
  if (needs('groups')) reader.onSteps = (block, from, to) => groups.add(block, from, to)

  const batched = !regenerates || !!plan.batched
  // Where cycles are not expected, or never looked at, the lack of one is not worth counting.
  const countsEmpty = estimators.map(
    (own) => (regenerates && !!own?.needs.includes('cycles')) || !(batched || own?.needs.includes('slices')),
  )
  const batchCount = needs('warm-batches') || batched ? BATCHES : 0
  // For each budget: the starts of any batches and slices, and the budget itself.
  const marks = budgets.map((budget) => ({
    batches: Array.from({ length: batchCount }, (_, k) => new Mark(budget * (warmUp + ((1 - warmUp) * k) / BATCHES))),
    slices: needs('slices')
      ? sliceEdges(budget, shape === 'counted', slicesFor(budget * (plan.eventsPerCost ?? 1)))
          .slice(0, -1)
          .map((edge) => new Mark(edge))
      : [],
    end: new Mark(budget),
  }))
  const ordered = marks.flatMap(({ batches, slices, end }) => [...batches, ...slices, end])
  ordered.sort((a, b) => a.limit - b.limit)

  function readMarks(): void {
    let summed = 0
    let reward = 0
    let weight = 0
    let ageReward = 0
    for (const mark of ordered) {
      reader.readTo(mark.limit)
      const { rewards, denominators, ageRewards, count, heldValue, heldFor } = reader
      // Summing anything is quicker than asking at each cycle whether to.
      const ages = needsAges ? ageRewards : rewards
      for (; summed < count; summed++) {
        reward += rewards[summed]
        weight += denominators[summed]
        ageReward += ages[summed]
      }
      const area = heldValue * heldFor
      mark.cycles = count
      mark.reward = reward + rewards[count] + area
      mark.weight = weight + denominators[count] + heldFor
      mark.ageReward = needsAges ? ageReward : NaN
      if (needsAges) mark.cutAgeReward = ageRewards[count] + area * (denominators[count] + heldFor / 2)
      mark.groups = groups.count
    }
  }

  const run: Observation = {
    budget: NaN,
    cycleBudget: NaN,
    fallback: NaN,
    timeAverage: NaN,
    ageReward: NaN,
    cutAgeReward: NaN,
    cutCycle: 0,
    groupCount: 0,
    delay: 0,
    cycles: reader,
    groups,
    batched,
    integerClock: shape === 'counted',
    sums: new CycleSums(),
    critical: studentCritical(plan.confidence),
    z: normalCritical(plan.confidence),
    warmBatches: stretchesOf(BATCHES),
    slices: stretchesOf(MOST_SLICES),
    sliceCount: 0,
  }

  const known: (ResidualSums | null)[] = [null, null]
  function residuals(extra: 0 | 1): ResidualSums {
    const { rewards, denominators: weights } = reader
    const { cutCycle, sums } = run
    const ratio = extra
      ? (sums.ratio * sums.denominator + rewards[cutCycle]) / (sums.denominator + weights[cutCycle])
      : sums.ratio
    return (known[extra] ??= residualSums({ rewards, weights }, first, cutCycle + extra, ratio))
  }
  if (plan.interval === 'skewed') run.residuals = residuals

  function observe({ batches, slices, end: mark }: (typeof marks)[number]): void {
    known[0] = known[1] = null
    run.budget = mark.limit
    run.cutCycle = Math.max(first, mark.cycles)
    reader.columns.measure(run.sums, reader, first, run.cutCycle, mark !== marks[0].end, needsShifts)
    run.delay = plan.delayed ? reader.costs[0] : 0
    run.cycleBudget = mark.limit - run.delay
    run.timeAverage = mark.weight > 0 ? mark.reward / mark.weight : 0
    run.fallback = plan.noCycle === 'zero' ? 0 : run.timeAverage
    run.ageReward = mark.ageReward
    run.cutAgeReward = mark.cutAgeReward
    run.groupCount = mark.groups
    run.sliceCount = slices.length
    totalBetween(batches, mark, run.warmBatches)
    totalBetween(slices, mark, run.slices)
  }

  return (estimates) => {
    reader.restart()
    groups.restart()
    readMarks()
    if (runsOn) reader.readCycles(Math.max(first, reader.count) + 1)
    for (let b = 0; b < budgets.length; b++) {
      observe(marks[b])
      for (let e = 0; e < estimators.length; e++) {
        const estimator = estimators[e]
        if (!estimator) continue
        estimates[b][e].empty = countsEmpty[e] && run.sums.count === 0
        estimator.estimate(run, estimates[b][e])
      }
    }
  }
}
