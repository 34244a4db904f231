import { Estimate } from '../../math/statistics/estimate'
import { studentCritical } from '../../math/statistics/quantiles'
import type { Experiment } from '../../questions/contract/experiment'
import { streamsFor } from '../../questions/contract/streams'
import { studyOf } from '../../questions/registry'

/** Simulates the replication with this number. It gives `estimates[budget][estimator]`, which the next call overwrites. */
export type Replicator = (replication: number) => Estimate[][]

const estimatesFor = ({ budgets, estimators }: Experiment): Estimate[][] =>
  budgets.map(() => estimators.map(() => new Estimate()))

function singleRuns(experiment: Experiment): Replicator {
  const streams = streamsFor(experiment)
  const replicate = studyOf(experiment).open(streams)
  const estimates = estimatesFor(experiment)
  const { budgets } = experiment
  return (replication) => {
    for (let b = 0; b < budgets.length; b++) for (const estimate of estimates[b]) estimate.reset(budgets[b])
    streams.seek(replication)
    replicate(estimates)
    return estimates
  }
}

/** The mean of K independent runs, with a Student interval from their spread. Its cost is that of an average run. */
function averagedRuns(experiment: Experiment): Replicator {
  const { processors } = experiment
  const single = singleRuns(experiment)
  const critical = studentCritical(experiment.confidence)(processors - 1)
  const averages = estimatesFor(experiment)
  const cells = averages.flat()
  const runCells = single(0).flat()
  const squares = new Float64Array(cells.length)
  return (replication) => {
    squares.fill(0)
    for (const average of cells) {
      average.reset(0)
      average.value = 0
    }
    for (let k = 1; k <= processors; k++) {
      single(replication * processors + k - 1)
      for (let i = 0; i < cells.length; i++) {
        const average = cells[i]
        const { value, cost, empty } = runCells[i]
        const gap = value - average.value
        average.value += gap / k
        squares[i] += gap * (value - average.value)
        average.cost += (cost - average.cost) / k
        average.empty ||= empty
      }
    }
    cells.forEach((cell, i) => cell.set(cell.value, Math.sqrt(squares[i] / (processors - 1) / processors), critical))
    return averages
  }
}

/** @param experiment one scenario's */
export const openReplicator = (experiment: Experiment): Replicator =>
  experiment.processors > 1 ? averagedRuns(experiment) : singleRuns(experiment)
