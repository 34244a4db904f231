import { InputError } from '../../src-shared/base/errors'
import { ENGINE_VERSION, isExperimentRun, type ExperimentRun } from '../../src-shared/work/experiment/run'
import type { Store } from '../store/store'

/** A stored experiment whose replications this engine would give again, bit for bit. */
export function repeatableRun(store: Store, id: number): ExperimentRun {
  const run = store.runs.get(id)
  if (!isExperimentRun(run)) throw new InputError(`run ${id} is of kind ${run.kind}; only an experiment can do that`)
  if (run.engineVersion !== ENGINE_VERSION) {
    throw new InputError(
      `run ${id} used the streams of engine ${run.engineVersion}, and this is engine ${ENGINE_VERSION}; ` +
        `use Tare ${run.tareVersion}, or run the design afresh`,
    )
  }
  return run
}
