import { InputError } from '../../../src-shared/base/errors'
import type { Experiment } from '../../../src-shared/questions/contract/experiment'
import { estimandOf } from '../../../src-shared/questions/registry'
import { runsCode } from '../../../src-shared/work/experiment/check'
import type { Share } from '../../../src-shared/work/live/answer'
import { SCRIPT_SILENCE_SECONDS } from '../patience'
import { WorkerLost, type TaskRunner } from '../task'
import type replicate from '../tasks/estimate'
import { allWorkers, type Crew } from './crew'

/** How long after the deadline a worker may take to hand in what it has not yet reported. */
const GRACE_MS = 300
const STUCK =
  'A worker spent over half the time on one replication, which it had to abandon. If that one could never end, the answer is wrong.'

/** Runs one of Tare's own models on every worker process. */
export function modelCrew(experiment: Experiment, workers: TaskRunner): Crew {
  const { quantity, unit, fewest, warnings, g } = estimandOf(experiment)
  const shares: (Share | null)[] = Array(workers.size).fill(null)
  const silenceSeconds = runsCode(experiment) ? SCRIPT_SILENCE_SECONDS : undefined

  async function runWorker(worker: number, deadline: number, halt: AbortSignal): Promise<void> {
    const abandon = new AbortController()
    const timer = setTimeout(() => shares[worker] && abandon.abort(), deadline - Date.now() + GRACE_MS)
    const signal = AbortSignal.any([halt, abandon.signal])
    const began = Date.now()
    let heard = began
    const onProgress = (share: Share): void => {
      shares[worker] = share
      heard = Date.now()
    }
    try {
      onProgress(
        await workers.run<typeof replicate, Share>(
          'estimate',
          { experiment, worker, deadline },
          { signal, onProgress, silenceSeconds, urgent: true },
        ),
      )
    } catch (error) {
      if (error instanceof WorkerLost && silenceSeconds) {
        throw new InputError(
          `the script was stopped because ${error.message}; look for a loop that never ends`,
          'model.code',
        )
      }
      if (!signal.aborted) throw error
      const stuck = abandon.signal.aborted && deadline - heard > (deadline - began) / 2
      if (stuck && !warnings.includes(STUCK)) warnings.push(STUCK)
    } finally {
      clearTimeout(timer)
    }
  }

  const work: Crew['work'] = ({ deadline, halt }) =>
    allWorkers(shares.length, halt, (worker, halt) => runWorker(worker, deadline, halt))
  return { quantity, unit, fewest, warnings, g, shares, failed: 0, failures: [], work }
}
