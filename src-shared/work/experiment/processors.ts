/** One answer from the runs of many processors. Its cost is that of an average run, and it fails if any run does. */
import { CycleSums, type Cycles } from '../../math/statistics/cycles'
import type { Estimate } from '../../math/statistics/estimate'
import { absorbMoments, noMoments } from '../../math/statistics/moments'
import { studentCritical } from '../../math/statistics/quantiles'
import { residualSums, setSkewed, type Critical } from '../../math/statistics/skewed-interval'
import type { Experiment } from '../../questions/contract/experiment'
import type { FinishedCycles } from '../../questions/steady-state/estimator'
import { jackknife } from '../../questions/steady-state/estimators/jackknife'

interface Plan {
  processors: number
  critical: Critical
  skewed: boolean
}

/** Takes the runs of processors 0, 1, … in turn. */
interface Combiner {
  add(run: Estimate, processor: number): void
  finish(into: Estimate): void
}

/** The mean of the values, with an interval from their spread. */
function meanOfValues({ processors, critical, skewed }: Plan): Combiner {
  let [mean, squares, moments] = [0, 0, noMoments()]
  return {
    add({ value }, processor) {
      if (processor === 0) [mean, squares, moments] = [0, 0, noMoments()]
      const gap = value - mean
      mean += gap / (processor + 1)
      squares += gap * (value - mean)
      if (skewed) absorbMoments(moments, { n: 1, mean: value, m2: 0, m3: 0, m4: 0 })
    },
    finish(into) {
      const se = Math.sqrt(squares / (processors - 1) / processors)
      if (skewed) setSkewed(into, mean, se, moments, critical)
      else into.set(mean, se, critical(processors - 1))
    },
  }
}

/**
 * A mean of ratios would keep the bias of one, so unbiased totals are pooled before they are divided, and the
 * jackknife removes the 1/K bias of that. With equal denominators this is the plain mean.
 */
function ratioOfTotals({ processors, critical, skewed }: Plan): Combiner {
  const [rewards, weights] = [new Float64Array(processors), new Float64Array(processors)]
  const runs: Cycles = { rewards, denominators: weights, costs: weights }
  const sums = new CycleSums()
  const pooled: FinishedCycles = { sums, critical, cycleBudget: NaN, fallback: NaN, z: NaN }
  if (skewed) pooled.residuals = () => residualSums({ rewards, weights }, 0, processors, sums.ratio)
  return {
    add({ reward, weight }, processor) {
      rewards[processor] = reward
      weights[processor] = weight
    },
    finish(into) {
      sums.measure(runs, 0, processors)
      if (sums.denominator > 0) jackknife.estimate(pooled, into)
    },
  }
}

/**
 * @param runs where `simulate` leaves each processor's estimates; they must hold some run's already
 * @param averages takes the answer for each of them
 */
export function averageOverProcessors(
  { processors, confidence, interval }: Experiment & { interval?: string },
  runs: Estimate[],
  averages: Estimate[],
): (simulate: (processor: number) => unknown) => void {
  const plan = { processors, critical: studentCritical(confidence), skewed: interval === 'skewed' }
  const combiners = runs.map(({ weight }) => (Number.isNaN(weight) ? meanOfValues : ratioOfTotals)(plan))
  return (simulate) => {
    for (const average of averages) average.reset(0)
    for (let processor = 0; processor < processors; processor++) {
      simulate(processor)
      for (let i = 0; i < runs.length; i++) {
        combiners[i].add(runs[i], processor)
        averages[i].cost += (runs[i].cost - averages[i].cost) / (processor + 1)
        averages[i].empty ||= runs[i].empty
      }
    }
    combiners.forEach((combiner, i) => combiner.finish(averages[i]))
  }
}
