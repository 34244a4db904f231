import type { Estimate } from '../../../src-shared/math/statistics/estimate'
import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import { openReplicator } from '../../../src-shared/work/experiment/replicator'

export default function replay(input: { experiment: Experiment; replication: number }): Estimate[][] {
  return openReplicator(input.experiment)(input.replication)
}
