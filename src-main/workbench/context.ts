import type { WorkbenchEvent } from '../../src-shared/api/contract'
import type { RunHeader } from '../../src-shared/work/experiment/run'
import type { Pool } from '../jobs/pool'
import type { Scheduler } from '../jobs/scheduler'
import type { Store } from '../store/store'

/** What the workbench's handlers work with. */
export interface Context {
  store: Store
  workers: Pool
  scheduler: Scheduler
  emit(event: WorkbenchEvent): void
  /** Tells listeners that a run is new or has changed, and returns it. */
  announce(run: RunHeader): RunHeader
  /** `closer` runs when the workbench closes, while the store and the workers are still there. */
  onClose(closer: () => void | Promise<void>): void
}
