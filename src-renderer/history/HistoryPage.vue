<script setup lang="ts">
import { ref } from 'vue'
import type { RunLabels, RunQuery } from '../../src-shared/api/runs'
import { runKinds, runStatuses } from '../../src-shared/experiment/run'
import { formatCount, formatDuration } from '../../src-shared/format'
import { useAttempt } from '../common/attempt'
import { router } from '../common/router'
import { startRun } from '../common/start-run'
import { call } from '../common/workbench'
import { editExperiment } from '../design/draft'
import ExportMenu from '../results/ExportMenu.vue'
import LabelEditor from './LabelEditor.vue'
import { PAGE, useHistory } from './useHistory'

const COLUMNS: Record<RunQuery['sort'], string> = {
  name: 'Name',
  kind: 'Kind',
  status: 'Status',
  created: 'Created',
  seconds: 'Took',
}
const { filters, page, refresh } = useHistory()
const { problem, attempt } = useAttempt()
const selected = ref<number[]>([])
const deleted = ref<number[]>([])
const editing = ref<number | null>(null)

const change = (action: () => Promise<unknown>): Promise<void> => attempt(() => action().then(refresh))
const withDesign = (id: number, use: (design: unknown) => unknown): Promise<void> =>
  attempt(async () => use((await call('runs.get', { id })).design))
const label = (id: number, labels: RunLabels): Promise<void> =>
  change(() => call('runs.label', { id, ...labels }).then(() => (editing.value = null)))
const remove = (): Promise<void> =>
  change(() => call('runs.delete', { ids: selected.value }).then(() => (deleted.value = selected.value.splice(0))))
const undo = (): Promise<void> => change(() => call('runs.restore', { ids: deleted.value.splice(0) }))

function sortBy(sort: RunQuery['sort']): void {
  Object.assign(filters, { sort, descending: filters.sort === sort && !filters.descending })
}
</script>

<template>
  <h1>History</h1>
  <div class="toolbar">
    <input
      v-model="filters.search"
      type="search"
      size="30"
      aria-label="Search"
      placeholder="Search names, notes and tags"
    />
    <select
      v-for="(options, key) in { kind: runKinds, status: runStatuses, tag: page?.tags }"
      :key
      v-model="filters[key]"
      :aria-label="`Filter by ${key}`"
    >
      <option value="">Any {{ key }}</option>
      <option v-for="option in options" :key="option">{{ option }}</option>
    </select>
    <label><input v-model="filters.starred" type="checkbox" /> Starred</label>
  </div>
  <div class="toolbar">
    <button type="button" :disabled="selected.length < 2" @click="router.push(`/compare?ids=${selected}`)">
      Compare
    </button>
    <button type="button" :disabled="!selected.length" @click="remove">Delete</button>
    <ExportMenu v-if="selected.length" :ids="selected" />
    <span v-if="deleted.length" role="status"
      >Deleted {{ deleted.length }}. <button type="button" @click="undo">Undo</button></span
    >
    <span v-if="problem" class="error" role="alert">{{ problem }}</span>
  </div>
  <p v-if="page?.total === 0" class="card">
    No runs here. <RouterLink to="/">Run an example</RouterLink>, or loosen the filters.
  </p>
  <div v-else-if="page" class="card">
    <table>
      <thead>
        <tr>
          <th>Run</th>
          <th
            v-for="(title, sort) in COLUMNS"
            :key="sort"
            :aria-sort="filters.sort !== sort ? 'none' : filters.descending ? 'descending' : 'ascending'"
          >
            <button type="button" class="bare" @click="sortBy(sort)">
              {{ title }} {{ filters.sort !== sort ? '' : filters.descending ? '↓' : '↑' }}
            </button>
          </th>
          <th>Actions</th>
        </tr>
      </thead>
      <tbody v-for="run in page.runs" :key="run.id">
        <tr>
          <td>
            <label
              ><input v-model="selected" type="checkbox" :value="run.id" :aria-label="`Select run ${run.id}`" />
              {{ run.id }}</label
            >
            <button
              type="button"
              class="bare star"
              :aria-label="`Star run ${run.id}`"
              :aria-pressed="run.starred"
              @click="label(run.id, { starred: !run.starred })"
            >
              {{ run.starred ? '★' : '☆' }}
            </button>
          </td>
          <td class="name">
            <RouterLink :to="`/runs/${run.id}`">{{ run.name }}</RouterLink>
            <small v-for="tag in run.tags" :key="tag" class="tag">{{ tag }}</small>
            <div class="muted">{{ run.notes.slice(0, 160) }}</div>
          </td>
          <td>{{ run.kind }}</td>
          <td :class="{ error: run.status === 'failed' }">{{ run.status }}</td>
          <td>{{ new Date(run.created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }) }}</td>
          <td>{{ formatDuration(run.seconds) }}</td>
          <td class="actions">
            <button type="button" @click="editing = run.id">Label</button>
            <template v-if="run.kind === 'experiment'">
              <button type="button" @click="withDesign(run.id, editExperiment)">Edit a copy</button>
              <button type="button" @click="withDesign(run.id, startRun)">Run again</button>
            </template>
          </td>
        </tr>
        <tr v-if="editing === run.id">
          <td colspan="7"><LabelEditor :run @save="label(run.id, $event)" @close="editing = null" /></td>
        </tr>
      </tbody>
    </table>
    <div class="toolbar">
      <button type="button" :disabled="filters.offset === 0" @click="filters.offset -= PAGE">Previous</button>
      <button type="button" :disabled="filters.offset + PAGE >= page.total" @click="filters.offset += PAGE">
        Next
      </button>
      <span class="muted"
        >{{ filters.offset + 1 }} to {{ filters.offset + page.runs.length }} of {{ formatCount(page.total) }}</span
      >
    </div>
  </div>
</template>

<style scoped>
table {
  width: 100%;
}
td {
  white-space: nowrap;
}
.name {
  width: 50%;
  white-space: normal;
  overflow-wrap: anywhere;
}
.bare {
  padding: 0;
  border: 0;
  background: none;
}
.star {
  margin-left: 8px;
  color: var(--warning);
  font-size: 17px;
}
.tag {
  margin-left: 6px;
  padding: 1px 7px;
  border-radius: 9px;
  background: var(--tint);
}
.actions button {
  margin-right: 4px;
  padding: 2px 7px;
  font-size: 12px;
}
</style>
