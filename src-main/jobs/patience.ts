import type { Experiment } from '../../src-shared/experiment/experiment'
import { modelKindOf } from '../../src-shared/models/registry'
import { WorkerLost } from './task'

const ATTEMPTS = 3
/** Far below the speed of any model, so that a busy machine is not taken for a hung worker. */
const SLOWEST_EVENTS_A_SECOND = 2e5

const isScript = ({ model }: Experiment): boolean => modelKindOf(model).runsCode === true

/** How long the watchdog lets a worker stay silent over one replication of this many events. */
export const silenceFor = (experiment: Experiment, events: number): number =>
  (isScript(experiment) ? 10 : 30) + (events * experiment.processors) / SLOWEST_EVENTS_A_SECOND

/** The same for working out truth and theory, which may take a long reference run or a large chain. */
export const preparationSilence = (experiment: Experiment): number => (isScript(experiment) ? 120 : 3600)

/** Tries again on a new worker when one is lost. A script would only do the same again, so it gets one attempt. */
export async function persist<T>(experiment: Experiment, attempt: () => Promise<T>): Promise<T> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt()
    } catch (error) {
      if (!(error instanceof WorkerLost)) throw error
      if (isScript(experiment)) {
        throw new Error(`the script was stopped: ${error.message}; look for an endless loop or runaway memory`, {
          cause: error,
        })
      }
      if (attempts === ATTEMPTS)
        throw new Error(`${error.message}, ${ATTEMPTS} times on the same work`, { cause: error })
    }
  }
}
