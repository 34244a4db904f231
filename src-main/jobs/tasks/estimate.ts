import { setImmediate } from 'node:timers/promises'
import { Sample } from '../../../src-shared/math/statistics/sample'
import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import { streamsFor } from '../../../src-shared/questions/contract/streams'
import { estimandOf } from '../../../src-shared/questions/registry'
import { shareOf, type Share } from '../../../src-shared/work/live/answer'
import { replicateOn } from '../../../src-shared/work/live/deadline'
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
