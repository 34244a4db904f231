<script setup lang="ts">
import { computed, defineAsyncComponent, ref, shallowRef, useTemplateRef } from 'vue'
import { formatCount } from '../../src-shared/base/format'
import { runKinds, runStatuses } from '../../src-shared/work/experiment/run'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { call } from '../common/workbench'
import HistoryTable from './HistoryTable.vue'
import { differingIn, type Column, type Line } from './lines'
import SelectionBar from './SelectionBar.vue'
import { PAGE, useHistory } from './useHistory'

const HistoryPlot = defineAsyncComponent(() => import('./HistoryPlot.vue'))
const USUAL_COLUMNS = 3
const { filters, page, refresh } = useHistory()
const { problem, attempt } = useAttempt()
/** It outlasts a search, so that runs found one by one can be compared. */
const selected = shallowRef<Line[]>([])
const deleted = ref<number[]>([])
const imported = ref<number>()
const showsPlot = ref(false)
const showsColumns = ref(false)
const picker = useTemplateRef('picker')

const differing = computed(() => differingIn(page.value?.lines ?? []))
/** Fixed once the user has chosen them, or has sorted by one. */
const chosen = shallowRef<Column[]>()
const columns = computed(() => chosen.value ?? differing.value.slice(0, USUAL_COLUMNS))
const isShown = ({ label }: Column): boolean => columns.value.some((column) => column.label === label)
const offered = computed(() => [...new Map([...differing.value, ...columns.value].map((c) => [c.label, c])).values()])
const isFiltered = computed(() => filters.search || filters.kind || filters.status || filters.tag || filters.starred)

function toggle(column: Column): void {
  chosen.value = isShown(column)
    ? columns.value.filter(({ label }) => label !== column.label)
    : [...columns.value, column]
}

function sort(order: Partial<typeof filters>): void {
  if (order.parameter) chosen.value = columns.value
  Object.assign(filters, order)
}

const change = (action: () => Promise<unknown>): Promise<void> => attempt(() => action().then(refresh))

async function remove(): Promise<void> {
  const ids = selected.value.map(({ id }) => id)
  await call('runs.delete', { ids })
  deleted.value = ids
  selected.value = []
}

async function importBundle(): Promise<void> {
  const [file] = picker.value!.files!
  picker.value!.value = ''
  imported.value = undefined
  const { path } = await getBridge().stageFile(file)
  imported.value = (await call('reports.import', { path })).length
}
</script>

<template>
  <div class="stack history">
    <header class="page-head">
      <h1>History</h1>
      <span v-if="imported !== undefined" role="status">Imported {{ imported }}.</span>
      <span v-if="deleted.length" role="status">
        Deleted {{ deleted.length }}.
        <button type="button" @click="change(() => call('runs.restore', { ids: deleted.splice(0) }))">Undo</button>
      </span>
      <button type="button" @click="picker!.click()">Import a bundle…</button>
      <input ref="picker" type="file" accept=".tare" hidden @change="change(importBundle)" />
    </header>
    <div v-if="page?.total !== 0 || isFiltered" class="toolbar">
      <input v-model="filters.search" type="search" aria-label="Search" placeholder="Search names, notes and tags" />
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
      <div class="switch">
        <button type="button" :aria-pressed="showsColumns" @click="showsColumns = !showsColumns">Columns</button>
        <button type="button" :aria-pressed="showsPlot" @click="showsPlot = !showsPlot">Plot</button>
      </div>
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <p v-if="page?.total === 0" class="empty">
      <template v-if="isFiltered">No runs match. Loosen the search or the filters.</template>
      <template v-else>No runs here yet. <RouterLink to="/">Run an example</RouterLink>, and it is kept here.</template>
    </p>
    <template v-else-if="page">
      <div v-if="showsColumns" class="toolbar" role="group" aria-label="Parameters that differ">
        <button
          v-for="column in offered"
          :key="column.label"
          type="button"
          class="chip"
          :aria-pressed="isShown(column)"
          @click="toggle(column)"
        >
          {{ column.label }}
        </button>
        <span v-if="offered.length === 0" class="muted">These runs differ in no parameter.</span>
      </div>
      <HistoryPlot v-if="showsPlot" :lines="selected.length > 1 ? selected : page.lines" />
      <div class="card list">
        <HistoryTable
          v-model="selected"
          :lines="page.lines"
          :columns
          :order="filters"
          @sort="sort"
          @star="(id, starred) => change(() => call('runs.label', { id, starred }))"
        />
        <div class="toolbar">
          <small class="muted">
            {{ filters.offset + 1 }} to {{ filters.offset + page.lines.length }} of {{ formatCount(page.total) }}
          </small>
          <template v-if="page.total > PAGE">
            <button type="button" class="small" :disabled="filters.offset === 0" @click="filters.offset -= PAGE">
              Previous
            </button>
            <button
              type="button"
              class="small"
              :disabled="filters.offset + PAGE >= page.total"
              @click="filters.offset += PAGE"
            >
              Next
            </button>
          </template>
        </div>
      </div>
    </template>
    <SelectionBar
      v-if="selected.length > 0"
      :lines="selected"
      :attempt="change"
      @remove="change(remove)"
      @clear="selected = []"
    />
  </div>
</template>

<style scoped>
.history {
  gap: var(--space-3);
}
.history > .toolbar,
.error {
  margin: 0;
}
[type='search'] {
  width: 280px;
}
.switch {
  margin-left: auto;
}
.list {
  overflow-x: auto;
  padding: var(--space-1) 0 0;
}
.list > .toolbar {
  margin: var(--space-2) 10px;
}
</style>
