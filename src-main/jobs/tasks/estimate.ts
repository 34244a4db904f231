import { setImmediate } from 'node:timers/promises'
import { shareOf, type Share } from '../../../src-shared/estimate/answer'
import { replicateOn } from '../../../src-shared/estimate/deadline'
import { estimandOf } from '../../../src-shared/estimate/estimand'
import { Sample } from '../../../src-shared/estimators/mean/sample'
import type { Experiment } from '../../../src-shared/experiment/experiment'
import { streamsFor } from '../../../src-shared/experiment/streams'
import type { TaskContext } from '../task'

/** One worker's part of an estimate. */
export default async function estimate(
  { experiment, worker, deadline }: { experiment: Experiment; worker: number; deadline: number },
  { report }: TaskContext<Share>,
): Promise<Share> {
  const { outputs, open } = estimandOf(experiment)
  const streams = streamsFor(experiment, 'estimate')
  streams.seek(worker)
  const sample = new Sample(outputs)
  const shift = { draw: open(streams), deadline, now: Date.now }
  while (replicateOn(sample, shift)) {
    report(shareOf(sample))
    // Once the pipe to the parent has been full, messages go out only while the event loop turns.
    await setImmediate()
  }
  return shareOf(sample)
}
