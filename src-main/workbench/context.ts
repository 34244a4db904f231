import type { WorkbenchEvent } from '../../src-shared/api'
import type { Scheduler } from '../jobs/scheduler'
import type { TaskRunner } from '../jobs/task'
import type { Store } from '../store/store'

/** What the workbench's handlers work with. */
export interface Context {
  store: Store
  workers: TaskRunner
  scheduler: Scheduler
  emit(event: WorkbenchEvent): void
}
