import { CycleSums, type Cycles } from '../../math/statistics/cycles'
import { normalCritical, studentCritical } from '../../math/statistics/quantiles'
import { sum } from '../../math/statistics/sum'
import { beale } from '../../questions/steady-state/estimators/beale'
import { completed } from '../../questions/steady-state/estimators/completed'
import { fieller } from '../../questions/steady-state/estimators/fieller'
import { jackknife } from '../../questions/steady-state/estimators/jackknife'
import { tin } from '../../questions/steady-state/estimators/tin'
import type { Answer, Replication } from './analysis'
import { answerOf } from './answer'

/** The cycles between consecutive regenerations, pooled. None spans two replications. */
export function cyclesOf(replications: Replication[]): Cycles {
  const count = sum(replications.map(({ starts }) => Math.max(0, sum(starts) - 1)))
  const rewards = new Float64Array(count)
  const denominators = new Float64Array(count)
  const costs = replications[0].costs ? new Float64Array(count) : denominators
  let cycle = 0
  for (const replication of replications) {
    const { starts } = replication
    for (let i = starts.indexOf(1), end = starts.lastIndexOf(1); i < end; i++) {
      rewards[cycle] += replication.rewards[i]
      denominators[cycle] += replication.weights[i]
      if (replication.costs) costs[cycle] += replication.costs[i]
      cycle += starts[i + 1]
    }
  }
  return { rewards, denominators, costs }
}

/** The ratio estimators over a fixed number of cycles. Below two, only the plain ratio exists. */
export function regenerativeAnswers(cycles: Cycles, confidence: number): Answer[] {
  const count = cycles.rewards.length
  if (count === 0) return []
  const sums = new CycleSums().measure(cycles, 0, count)
  const run = {
    sums,
    cycleBudget: sums.cost,
    fallback: NaN,
    critical: studentCritical(confidence),
    z: normalCritical(confidence),
  }
  const estimators = count > 1 ? [completed, jackknife, tin, beale, fieller] : [completed]
  return estimators.map((estimator) => answerOf(estimator.id, (into) => estimator.estimate(run, into)))
}

/**
 * The bias that the jackknife leaves when the cycles of several replications are pooled, or 0 if it is under a quarter of a
 * standard error. A replication that stops at a set length loses its unfinished cycle, which tends to be a long one.
 * By Wald's identity each loss shifts the ratio by −ΣZD/(ΣD)², and the jackknife makes up for only one of them.
 */
export function poolingBias(cycles: Cycles, replications: number): number {
  if (replications < 2) return 0
  const { zd, denominator, se } = new CycleSums().measure(cycles, 0, cycles.rewards.length)
  const bias = (-(replications - 1) * zd) / denominator ** 2
  return Math.abs(bias) > se / 4 && se > 0 ? bias : 0
}
