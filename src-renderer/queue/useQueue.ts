import { onUnmounted, reactive } from 'vue'
import type { RunEvent } from '../../src-shared/api/runs'
import type { RunStatus } from '../../src-shared/work/experiment/run'
import { isDesigned } from '../common/runs'
import { call, onEvent } from '../common/workbench'

const UNFINISHED: RunStatus[] = ['queued', 'running', 'paused', 'interrupted']
const MOST_SHOWN = 20
/** Another program on the same database sends no events here, so its runs are looked up this often. */
const POLL_MS = 3000

/** The unfinished experiments and estimates by id, oldest first. */
export function useQueue(): Map<number, RunEvent> {
  const entries = reactive(new Map<number, RunEvent>())
  let heardOf = new Set<number>()

  function show(event: RunEvent): void {
    const { id, status } = event.run
    if (isDesigned(event.run) && UNFINISHED.includes(status)) entries.set(id, event)
    else entries.delete(id)
  }

  async function poll(): Promise<void> {
    // An event that comes while the list is on its way is the newer of the two.
    const newer = (heardOf = new Set())
    const { runs } = await call('runs.list', { statuses: UNFINISHED, limit: MOST_SHOWN })
    for (const id of entries.keys()) if (!newer.has(id) && !runs.some((run) => run.id === id)) entries.delete(id)
    for (const run of runs.reverse()) {
      if (!newer.has(run.id)) show({ type: 'run', secondsLeft: null, ...entries.get(run.id), run })
    }
  }

  const unsubscribe = onEvent((event) => {
    if (event.type !== 'run') return
    heardOf.add(event.run.id)
    show(event)
  })
  // If the workbench has gone, the user's next action says so; asking on would only repeat the failure.
  const timer = setInterval(() => poll().catch(() => clearInterval(timer)), POLL_MS)
  onUnmounted(() => {
    unsubscribe()
    clearInterval(timer)
  })
  void poll()
  return entries
}
