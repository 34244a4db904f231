<script setup lang="ts">
import { computed, defineAsyncComponent, ref } from 'vue'
import type { RunLabels } from '../../src-shared/api/runs'
import type { Run } from '../../src-shared/work/experiment/run'
import { router } from '../common/router'
import { editCopy, isDesigned, runAgain } from '../common/runs'
import { call } from '../common/workbench'
import LabelEditor from './LabelEditor.vue'
import type { Line } from './lines'

const ExportMenu = defineAsyncComponent(() => import('../results/ExportMenu.vue'))
const { lines, attempt } = defineProps<{
  lines: Line[]
  /** Runs an action, then shows the new list or the failure. */
  attempt: (action: () => Promise<unknown>) => Promise<void>
}>()
const emit = defineEmits<{ remove: []; clear: [] }>()
const ids = computed(() => lines.map(({ id }) => id))
/** The run whose labels are being changed. */
const labelled = ref<Run>()

const withRun = (use: (run: Run) => unknown): Promise<void> =>
  attempt(async () => use(await call('runs.get', { id: ids.value[0] })))
const label = (labels: RunLabels): Promise<void> =>
  attempt(() => call('runs.label', { id: labelled.value!.id, ...labels }).then(() => (labelled.value = undefined)))
</script>

<template>
  <section class="card" aria-label="Ticked runs">
    <div class="toolbar">
      <b>{{ lines.length === 1 ? `Run ${ids[0]}` : `${lines.length} runs` }}</b>
      <button v-if="lines.length > 1" type="button" class="primary" @click="router.push(`/compare?ids=${ids}`)">
        Compare
      </button>
      <template v-else>
        <span class="muted">Tick another to compare.</span>
        <template v-if="isDesigned(lines[0])">
          <button type="button" @click="withRun(editCopy)">Edit a copy</button>
          <button type="button" @click="withRun(runAgain)">Run again</button>
        </template>
        <button type="button" @click="withRun((run) => (labelled = run))">Name and notes</button>
      </template>
      <ExportMenu :ids />
      <button type="button" @click="emit('remove')">Delete</button>
      <button type="button" class="quiet" @click="emit('clear')">Clear</button>
    </div>
    <LabelEditor v-if="labelled?.id === ids[0]" :run="labelled" @save="label" @close="labelled = undefined" />
  </section>
</template>

<style scoped>
section {
  position: sticky;
  bottom: var(--space-3);
  padding: var(--space-2) var(--space-4);
  border-color: var(--accent);
  box-shadow: 0 4px 16px rgb(0 0 0 / 18%);
}
section > div.toolbar,
div.toolbar > :deep(.toolbar) {
  margin: 0;
}
.quiet {
  margin-left: auto;
}
</style>
