import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import type { Trace } from '../../../src-shared/questions/contract/question'
import { streamsFor } from '../../../src-shared/questions/contract/streams'
import { studyOf } from '../../../src-shared/questions/registry'

/** With several processors, the path is that of the replication's first run. */
export default function trace(input: { experiment: Experiment; replication: number; budget: number }): Trace | null {
  const streams = streamsFor(input.experiment)
  streams.seek(input.replication * input.experiment.processors)
  return studyOf(input.experiment).trace?.(streams, input.budget) ?? null
}
