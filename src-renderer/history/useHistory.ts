import { onUnmounted, reactive, shallowRef, watch, type Reactive, type ShallowRef } from 'vue'
import type { RunQuery } from '../../src-shared/api/runs'
import type { RunKind, RunStatus } from '../../src-shared/work/experiment/run'
import { call, onEvent } from '../common/workbench'
import { linesOf, type Line } from './lines'

export const PAGE = 50
/** A running run sends many events a second, and the list need not follow each. */
const REFRESH_MS = 1000

/** An empty text means no filter. */
interface Filters extends Pick<RunQuery, 'sort' | 'parameter' | 'descending' | 'offset'> {
  search: string
  kind: RunKind | ''
  status: RunStatus | ''
  tag: string
  starred: boolean
}

interface Page {
  lines: Line[]
  total: number
  tags: string[]
}

/** One page of the history, kept in step with the filters and with runs as they change. */
export function useHistory(): { filters: Reactive<Filters>; page: ShallowRef<Page | null>; refresh(): Promise<void> } {
  const filters = reactive<Filters>({
    search: '',
    kind: '',
    status: '',
    tag: '',
    starred: false,
    sort: 'created',
    descending: true,
    offset: 0,
    // Going back to the list finds it as it was left.
    ...history.state?.filters,
  })
  const page = shallowRef<Page | null>(null)
  let latest = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  async function refresh(): Promise<void> {
    const request = ++latest
    const { kind, status, tag, starred, ...rest } = filters
    const { runs, ...counts } = await call('runs.list', {
      ...rest,
      lines: true,
      limit: PAGE,
      kind: kind || undefined,
      tag: tag || undefined,
      starred: starred || undefined,
      statuses: status ? [status] : undefined,
    })
    if (request !== latest) return
    // Deleting can empty the last page.
    if (runs.length === 0 && filters.offset > 0) filters.offset -= PAGE
    else page.value = { ...counts, lines: linesOf(runs) }
  }

  watch(
    () => JSON.stringify({ ...filters, offset: 0 }),
    () => (filters.offset = 0),
  )
  watch(filters, () => history.replaceState({ ...history.state, filters: { ...filters } }, ''))
  watch(filters, refresh, { immediate: true })
  const unsubscribe = onEvent(({ type }) => {
    if (type === 'run') timer ??= setTimeout(() => ((timer = undefined), refresh()), REFRESH_MS)
  })
  onUnmounted(() => {
    unsubscribe()
    clearTimeout(timer)
  })
  return { filters, page, refresh }
}
