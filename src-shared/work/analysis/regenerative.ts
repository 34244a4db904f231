import { CycleSums, type Cycles } from '../../math/statistics/cycles'
import { normalCritical, studentCritical } from '../../math/statistics/quantiles'
import { residualSums, setSkewed } from '../../math/statistics/skewed-interval'
import { sum } from '../../math/statistics/sum'
import type { FinishedCycles } from '../../questions/steady-state/estimator'
import { beale } from '../../questions/steady-state/estimators/beale'
import { completed } from '../../questions/steady-state/estimators/completed'
import { fieller } from '../../questions/steady-state/estimators/fieller'
import { jackknife } from '../../questions/steady-state/estimators/jackknife'
import { tin } from '../../questions/steady-state/estimators/tin'
import type { Answer, Replication } from './analysis'
import { answerOf } from './answer'

function regenerationsIn(starts: Uint8Array): number {
  let count = 0
  for (let i = 0; i < starts.length; i++) count += starts[i]
  return count
}

/** Writes each cycle's total from place `first` on, and returns the next place. A branch could not predict their ends. */
function sumByCycle(values: Float64Array, starts: Uint8Array, totals: Float64Array, first: number): number {
  let cycle = first
  for (let i = starts.indexOf(1), end = starts.lastIndexOf(1), sum = 0; i < end; i++) {
    sum = (totals[cycle] = sum + values[i]) * (1 - starts[i + 1])
    cycle += starts[i + 1]
  }
  return cycle
}

/** The cycles between consecutive regenerations, pooled. None spans two replications. */
export function cyclesOf(replications: Replication[]): Cycles {
  const count = sum(replications.map(({ starts }) => Math.max(0, regenerationsIn(starts) - 1)))
  const rewards = new Float64Array(count)
  const denominators = new Float64Array(count)
  const costs = replications[0].costs ? new Float64Array(count) : denominators
  let first = 0
  for (const replication of replications) {
    const { starts } = replication
    sumByCycle(replication.rewards, starts, rewards, first)
    if (replication.costs) sumByCycle(replication.costs, starts, costs, first)
    first = sumByCycle(replication.weights, starts, denominators, first)
  }
  return { rewards, denominators, costs }
}

/** A fixed number of cycles, as the estimators of experiments see them. */
export function finishedCycles(cycles: Cycles, confidence: number): FinishedCycles {
  const sums = new CycleSums().measure(cycles, 0, cycles.rewards.length)
  const [critical, z] = [studentCritical(confidence), normalCritical(confidence)]
  return { sums, cycleBudget: sums.cost, fallback: NaN, critical, z }
}

/** The ratio estimators. Below two cycles, only the plain ratio exists. */
export function regenerativeAnswers(run: FinishedCycles): Answer[] {
  const estimators = [completed, jackknife, tin, beale, fieller].slice(
    0,
    run.sums.count > 1 ? undefined : run.sums.count,
  )
  return estimators.map((estimator) => answerOf(estimator.id, (into) => estimator.estimate(run, into)))
}

/** The jackknife with the skewed interval, from two cycles up. */
export function skewedJackknife(cycles: Cycles, run: FinishedCycles): Answer {
  const { count, ratio } = run.sums
  const residuals = residualSums({ rewards: cycles.rewards, weights: cycles.denominators }, 0, count, ratio)
  return answerOf('jackknife-skewed', (into) => {
    jackknife.estimate(run, into)
    setSkewed(into, into.value, into.se, residuals, run.critical)
  })
}

/**
 * The bias that the jackknife leaves when the cycles of several replications are pooled, or 0 if it is under a quarter of a
 * standard error. A replication that stops at a set length loses its unfinished cycle, which tends to be a long one.
 * By Wald's identity each loss shifts the ratio by −ΣZD/(ΣD)², and the jackknife makes up for only one of them.
 */
export function poolingBias({ zd, denominator, se }: CycleSums, replications: number): number {
  if (replications < 2) return 0
  const bias = (-(replications - 1) * zd) / denominator ** 2
  return Math.abs(bias) > se / 4 && se > 0 ? bias : 0
}
