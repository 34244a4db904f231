import { BATCHES } from '../../math/statistics/batch-means'
import { CycleSums } from '../../math/statistics/cycles'
import type { Estimate } from '../../math/statistics/estimate'
import { normalCritical, studentCritical } from '../../math/statistics/quantiles'
import { CycleReader } from '../../models/cycle-reader'
import type { Path, PathShape } from '../../models/path'
import type { Need, Observation, SteadyStateEstimator } from './estimator'
import { Groups } from './groups'

export interface ObserverPlan {
  shape: PathShape
  delayed: boolean
  regenerates: boolean
  budgets: number[]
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

/** Reads one path once, and gives every estimator what it saw at every budget. */
export function observePath(path: Path, plan: ObserverPlan): (estimates: Estimate[][]) => void {
  const { shape, budgets, estimators, regenerates, warmUp } = plan
  const needs = (need: Need): boolean => estimators.some((estimator) => estimator?.needs.includes(need))
  const runsOn = needs('cut-cycle')
  const needsAges = needs('expansion')
  const first = plan.delayed ? 1 : 0
  const reader = new CycleReader(path, shape)
  const groups = new Groups(shape)
  if (needs('groups')) reader.onSteps = (block, from, to) => groups.add(block, from, to)

  const edges = needs('warm-batches') || !regenerates ? BATCHES : 0
  // For each budget: the starts of any batches, then the budget itself.
  const marks = budgets.map((budget) => [
    ...Array.from({ length: edges }, (_, k) => new Mark(budget * (warmUp + ((1 - warmUp) * k) / BATCHES))),
    new Mark(budget),
  ])
  const ordered = marks.flat().sort((a, b) => a.limit - b.limit)

  function readMarks(): void {
    let summed = 0
    let reward = 0
    let weight = 0
    let ageReward = 0
    for (const mark of ordered) {
      reader.readTo(mark.limit)
      const { rewards, denominators, ageRewards, count, heldValue, heldFor } = reader
      for (; summed < count; summed++) {
        reward += rewards[summed]
        weight += denominators[summed]
        if (needsAges) ageReward += ageRewards[summed]
      }
      const area = heldValue * heldFor
      mark.cycles = count
      mark.reward = reward + rewards[count] + area
      mark.weight = weight + denominators[count] + heldFor
      mark.ageReward = ageReward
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
    regenerates,
    integerClock: shape === 'counted',
    sums: new CycleSums(),
    critical: studentCritical(plan.confidence),
    z: normalCritical(plan.confidence),
    warmBatches: { rewards: new Float64Array(BATCHES), weights: new Float64Array(BATCHES) },
  }

  function observe(own: Mark[]): void {
    const mark = own[edges]
    run.budget = mark.limit
    run.cutCycle = Math.max(first, mark.cycles)
    run.sums.measure(reader, first, run.cutCycle)
    run.delay = plan.delayed ? reader.costs[0] : 0
    run.cycleBudget = mark.limit - run.delay
    run.timeAverage = mark.weight > 0 ? mark.reward / mark.weight : 0
    run.fallback = plan.noCycle === 'zero' ? 0 : run.timeAverage
    run.ageReward = mark.ageReward
    run.cutAgeReward = mark.cutAgeReward
    run.groupCount = mark.groups
    for (let k = 0; k < edges; k++) {
      run.warmBatches.rewards[k] = own[k + 1].reward - own[k].reward
      run.warmBatches.weights[k] = own[k + 1].weight - own[k].weight
    }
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
        estimates[b][e].empty = regenerates && run.sums.count === 0
        estimator.estimate(run, estimates[b][e])
      }
    }
  }
}
