import { powerSaveBlocker, type BrowserWindow } from 'electron'
import { isActive } from '../../src-shared/work/experiment/run'
import type { WorkbenchHost } from '../workbench/host'

/** While runs go on, shows their progress on the task bar and keeps the machine awake. */
export function setupActivity(window: BrowserWindow, host: WorkbenchHost): void {
  const active = new Map<number, { done: number; total: number }>()
  let blocker: number | null = null

  host.subscribe((event) => {
    if (event.type !== 'run') return
    const { run } = event
    if (isActive(run.status) && host.current.busy()) active.set(run.id, run)
    else active.delete(run.id)

    if (active.size > 0) blocker ??= powerSaveBlocker.start('prevent-app-suspension')
    else if (blocker !== null) {
      powerSaveBlocker.stop(blocker)
      blocker = null
    }
    const sum = (field: 'done' | 'total'): number => [...active.values()].reduce((all, one) => all + one[field], 0)
    // Below 0 removes the bar; above 1 shows one of unknown length.
    const progress = active.size === 0 ? -1 : sum('total') > 0 ? sum('done') / sum('total') : 2
    if (!window.isDestroyed()) window.setProgressBar(progress)
  })
}
