<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import type { RunQuery } from '../../src-shared/api/runs'
import { formatCount } from '../../src-shared/base/format'
import { runKinds, runStatuses } from '../../src-shared/work/experiment/run'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { router } from '../common/router'
import { call } from '../common/workbench'
import ExportMenu from '../results/ExportMenu.vue'
import HistoryRow from './HistoryRow.vue'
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
const imported = ref<number>()
const picker = useTemplateRef('picker')

const change = (action: () => Promise<unknown>): Promise<void> => attempt(() => action().then(refresh))
const remove = (): Promise<void> =>
  change(() => call('runs.delete', { ids: selected.value }).then(() => (deleted.value = selected.value.splice(0))))
const undo = (): Promise<void> => change(() => call('runs.restore', { ids: deleted.value.splice(0) }))

async function importBundle(): Promise<void> {
  const [file] = picker.value!.files!
  picker.value!.value = ''
  imported.value = undefined
  const { path } = await getBridge().stageFile(file)
  imported.value = (await call('reports.import', { path })).length
}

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
    <button type="button" class="import" @click="picker!.click()">Import a bundle…</button>
    <input ref="picker" type="file" accept=".tare" hidden @change="change(importBundle)" />
  </div>
  <div class="toolbar actions">
    <button type="button" :disabled="selected.length < 2" @click="router.push(`/compare?ids=${selected}`)">
      Compare
    </button>
    <button type="button" :disabled="!selected.length" @click="remove">Delete</button>
    <ExportMenu :ids="selected" />
    <span class="muted">{{ selected.length ? `${selected.length} ticked` : 'Tick runs to act on them.' }}</span>
    <span v-if="imported !== undefined" role="status">Imported {{ imported }}.</span>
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
      <HistoryRow v-for="run in page.runs" :key="run.id" v-model="selected" :run :attempt="change" />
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
th {
  padding-inline: 7px;
  white-space: nowrap;
}
.actions > .toolbar {
  margin: 0;
}
.import {
  margin-left: auto;
}
.card > .toolbar {
  margin-bottom: 0;
}
</style>
