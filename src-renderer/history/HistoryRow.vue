<script lang="ts">
// One for all rows: making a format costs more than drawing a row.
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })
</script>

<script setup lang="ts">
import { ref } from 'vue'
import type { RunLabels } from '../../src-shared/api/runs'
import { formatDuration } from '../../src-shared/base/format'
import type { RunHeader } from '../../src-shared/work/experiment/run'
import { startRun } from '../common/runs'
import { call } from '../common/workbench'
import { editExperiment } from '../design/draft'
import LabelEditor from './LabelEditor.vue'

const { run, attempt } = defineProps<{
  run: RunHeader
  /** Runs an action, then shows the new list or the failure. */
  attempt: (action: () => Promise<unknown>) => Promise<void>
}>()
const selected = defineModel<number[]>({ required: true })
const isEditing = ref(false)

const withDesign = (use: (design: unknown) => unknown): Promise<void> =>
  attempt(async () => use((await call('runs.get', { id: run.id })).design))
const label = (labels: RunLabels): Promise<void> =>
  attempt(() => call('runs.label', { id: run.id, ...labels }).then(() => (isEditing.value = false)))
</script>

<template>
  <tbody>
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
          @click="label({ starred: !run.starred })"
        >
          {{ run.starred ? '★' : '☆' }}
        </button>
      </td>
      <td class="name">
        <RouterLink :to="`/runs/${run.id}`">{{ run.name }}</RouterLink>
        <small v-for="tag in run.tags" :key="tag" class="tag">{{ tag }}</small>
        <div class="muted notes">{{ run.notes.slice(0, 400) }}</div>
      </td>
      <td>{{ run.kind }}</td>
      <td :class="{ error: run.status === 'failed' }">{{ run.status }}</td>
      <td>{{ dates.format(new Date(run.created)) }}</td>
      <td class="number">{{ formatDuration(run.seconds) }}</td>
      <td class="actions">
        <button type="button" class="small" @click="isEditing = true" title="Rename, tag or add notes">Label</button>
        <template v-if="run.kind === 'experiment'">
          <button type="button" class="small" @click="withDesign(editExperiment)">Edit a copy</button>
          <button type="button" class="small" @click="withDesign(startRun)">Run again</button>
        </template>
      </td>
    </tr>
    <tr v-if="isEditing">
      <td colspan="7"><LabelEditor :run @save="label($event)" @close="isEditing = false" /></td>
    </tr>
  </tbody>
</template>

<style scoped>
td {
  padding-inline: 7px;
  white-space: nowrap;
}
.name {
  width: 60%;
  white-space: normal;
  overflow-wrap: anywhere;
}
.notes {
  display: -webkit-box;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
  overflow: hidden;
}
.star {
  margin-left: 8px;
  color: var(--warning);
  font-size: 17px;
}
.tag {
  display: inline-block;
  margin-left: 6px;
  padding: 1px 7px;
  border-radius: 9px;
  background: var(--tint);
}
.actions button + button {
  margin-left: 4px;
}
</style>
