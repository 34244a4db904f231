import { studyOf } from '../../../src-shared/experiment/check'
import type { Experiment } from '../../../src-shared/experiment/experiment'
import type { Trace } from '../../../src-shared/experiment/question'
import { streamsFor } from '../../../src-shared/experiment/streams'

/** With several processors, the path is that of the replication's first run. */
export default function trace(input: { experiment: Experiment; replication: number; budget: number }): Trace | null {
  const streams = streamsFor(input.experiment)
  streams.seek(input.replication * input.experiment.processors)
  return studyOf(input.experiment).trace?.(streams, input.budget) ?? null
}
