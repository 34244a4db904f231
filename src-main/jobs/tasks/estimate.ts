import { shareOf, type Share } from '../../../src-shared/estimate/answer'
import { replicateUntil } from '../../../src-shared/estimate/deadline'
import { estimandOf } from '../../../src-shared/estimate/estimand'
import type { Experiment } from '../../../src-shared/experiment/experiment'
import { streamsFor } from '../../../src-shared/experiment/streams'
import type { TaskContext } from '../task'

const REPORT_MS = 50
/** A worker that is killed at the deadline loses what it has not reported, which matters only to a small sample. */
const REPORT_EACH_UP_TO = 1000

/** One worker's part of an estimate. */
export default function estimate(
  { experiment, worker, deadline }: { experiment: Experiment; worker: number; deadline: number },
  { report }: TaskContext<Share>,
): Share {
  const { outputs, open } = estimandOf(experiment)
  const streams = streamsFor(experiment, 'estimate')
  streams.seek(worker)
  let reported = 0
  const finished = replicateUntil(open(streams), outputs, {
    deadline,
    now: Date.now,
    onKept(sample, now) {
      if (sample.n > REPORT_EACH_UP_TO && now - reported < REPORT_MS) return
      reported = now
      report(shareOf(sample))
    },
  })
  return shareOf(finished)
}
