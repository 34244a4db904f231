import type { Estimate } from '../../../src-shared/estimators/estimate'
import type { Experiment } from '../../../src-shared/experiment/experiment'
import { openReplicator } from '../../../src-shared/experiment/replicator'

export default function replay(input: { experiment: Experiment; replication: number }): Estimate[][] {
  return openReplicator(input.experiment)(input.replication)
}
