import type { Call, WorkbenchEvent } from '../../src-shared/api/contract'
import type { RunHeader } from '../../src-shared/work/experiment/run'
import type { Pool } from '../jobs/pool'
import type { Scheduler } from '../jobs/scheduler'
import type { TaskRunner } from '../jobs/task'
import type { Store } from '../store/store'

/** What the workbench's handlers work with. */
export interface Context {
  store: Store
  /** This machine's. */
  workers: Pool
  /** The workers in force: a cluster's if one is connected, and otherwise `workers`. */
  runner(): TaskRunner
  /** For a handler that passes a request on to another. */
  call: Call
  scheduler: Scheduler
  emit(event: WorkbenchEvent): void
  /** Tells listeners that a run is new or has changed, and returns it. */
  announce(run: RunHeader): RunHeader
  /** `closer` runs when the workbench closes, while the store and the workers are still there. */
  onClose(closer: () => void | Promise<void>): void
}
