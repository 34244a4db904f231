import { onScopeDispose, ref, shallowRef, type Ref } from 'vue'
import type { RunEvent } from '../../src-shared/api/runs'
import { messageOf } from '../../src-shared/base/errors'
import { isActive, type Run } from '../../src-shared/work/experiment/run'
import { call, onEvent } from '../common/workbench'

/** Redrawing every chart more often than this would leave the window no time for the user. */
const REST_MS = 1000

/** A run, kept up to date. At most one request is out at a time. */
export function useLiveRun(id: number): {
  run: Ref<Run | undefined>
  /** The latest news of its progress. */
  progress: Ref<RunEvent | undefined>
  problem: Ref<string>
  refresh(): Promise<void>
} {
  const run = shallowRef<Run>()
  const progress = shallowRef<RunEvent>()
  const problem = ref('')
  let [isStale, isLoading, isOpen] = [false, false, true]
  let [isUrgent, wake] = [false, (): void => {}]

  async function refresh(): Promise<void> {
    isStale = true
    if (isLoading) return
    isLoading = true
    while (isStale && isOpen) {
      isStale = isUrgent = false
      try {
        run.value = await call('runs.get', { id })
        problem.value = ''
        // Another program may be running it, and sends no events here.
        isStale ||= isActive(run.value.status)
      } catch (error) {
        problem.value = messageOf(error)
      }
      if (isStale && !isUrgent) await new Promise<void>((resolve) => setTimeout((wake = resolve), REST_MS))
    }
    isLoading = false
  }

  const unsubscribe = onEvent((event) => {
    if (event.type !== 'run' || event.run.id !== id) return
    progress.value = event
    // The first results and the ending do not wait for the rest to end.
    isUrgent ||= !isActive(event.run.status) || (event.run.done > 0 && run.value?.results.length === 0)
    if (isUrgent) wake()
    void refresh()
  })
  onScopeDispose(() => {
    isOpen = false
    unsubscribe()
  })
  void refresh()
  return { run, progress, problem, refresh }
}
