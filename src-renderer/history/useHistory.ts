import { onUnmounted, reactive, shallowRef, watch, type Reactive, type ShallowRef } from 'vue'
import type { Reply } from '../../src-shared/api/contract'
import type { RunQuery } from '../../src-shared/api/runs'
import type { RunKind, RunStatus } from '../../src-shared/work/experiment/run'
import { call, onEvent } from '../common/workbench'

export const PAGE = 50

/** An empty text means no filter. */
interface Filters extends Pick<RunQuery, 'sort' | 'descending' | 'offset'> {
  search: string
  kind: RunKind | ''
  status: RunStatus | ''
  tag: string
  starred: boolean
}

/** One page of the history, kept in step with the filters and with runs as they change. */
export function useHistory(): {
  filters: Reactive<Filters>
  page: ShallowRef<Reply<'runs.list'> | null>
  refresh(): Promise<void>
} {
  const filters = reactive<Filters>({
    search: '',
    kind: '',
    status: '',
    tag: '',
    starred: false,
    sort: 'created',
    descending: true,
    offset: 0,
  })
  const page = shallowRef<Reply<'runs.list'> | null>(null)
  let latest = 0

  async function refresh(): Promise<void> {
    const request = ++latest
    const { kind, status, tag, starred, ...rest } = filters
    const reply = await call('runs.list', {
      ...rest,
      limit: PAGE,
      kind: kind || undefined,
      tag: tag || undefined,
      starred: starred || undefined,
      statuses: status ? [status] : undefined,
    })
    if (request !== latest) return
    // Deleting can empty the last page.
    if (reply.runs.length === 0 && filters.offset > 0) filters.offset -= PAGE
    else page.value = reply
  }

  watch(
    () => JSON.stringify({ ...filters, offset: 0 }),
    () => (filters.offset = 0),
  )
  watch(filters, refresh, { immediate: true })
  onUnmounted(onEvent((event) => event.type === 'run' && refresh()))
  return { filters, page, refresh }
}
