import type { WorkbenchEvent } from '../../src-shared/api/contract'
import { InputError } from '../../src-shared/base/errors'
import { openWorkbench, type Workbench, type WorkbenchOptions } from './workbench'

/** The workbench behind a window, which may be switched to another database while the window stays open. */
export class WorkbenchHost {
  private readonly listeners = new Set<(event: WorkbenchEvent) => void>()
  current: Workbench

  constructor(private readonly options: WorkbenchOptions) {
    this.current = this.open(options.database)
  }

  subscribe(listener: (event: WorkbenchEvent) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  emit(event: WorkbenchEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  /** If the new database is refused, the old one stays open. */
  async switchTo(database: unknown): Promise<void> {
    if (typeof database !== 'string' || !database.trim()) throw new InputError('give the path of a database file')
    if (this.current.busy()) throw new InputError('pause or cancel the runs in the queue before switching databases')
    const previous = this.current
    this.current = this.open(database)
    await previous.close()
    this.emit({ type: 'database' })
  }

  private open(database: string): Workbench {
    const workbench = openWorkbench({ ...this.options, database })
    workbench.subscribe((event) => this.emit(event))
    workbench.warm()
    return workbench
  }
}
