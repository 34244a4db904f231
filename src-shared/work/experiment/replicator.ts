import { Estimate } from '../../math/statistics/estimate'
import type { Experiment } from '../../questions/contract/experiment'
import { streamsFor } from '../../questions/contract/streams'
import { studyOf } from '../../questions/registry'
import { averageOverProcessors } from './processors'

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

function averagedRuns(experiment: Experiment): Replicator {
  const { processors } = experiment
  const single = singleRuns(experiment)
  const averages = estimatesFor(experiment)
  const average = averageOverProcessors(experiment, single(0).flat(), averages.flat())
  return (replication) => {
    average((processor) => single(replication * processors + processor))
    return averages
  }
}

/** @param experiment one scenario's */
export const openReplicator = (experiment: Experiment): Replicator =>
  experiment.processors > 1 ? averagedRuns(experiment) : singleRuns(experiment)
