<script setup lang="ts">
import { onWatcherCleanup, ref, watch } from 'vue'
import type { Preview } from '../../src-shared/api/runs'
import { messageOf } from '../../src-shared/base/errors'
import { formatDuration, formatNumber } from '../../src-shared/base/format'
import { runsCode } from '../../src-shared/work/experiment/check'
import { call } from '../common/workbench'
import type { Check } from './useCheck'

const PAUSE_MS = 500
const { check } = defineProps<{ check: Check }>()
const preview = ref<Preview | null>(null)
const note = ref('')

watch(
  () => check.experiment,
  (experiment) => {
    preview.value = null
    note.value = !experiment
      ? ''
      : runsCode(experiment)
        ? 'A script is not run until you allow it.'
        : 'Working out the answer and the run time…'
    if (!experiment || runsCode(experiment)) return
    let current = true
    const timer = setTimeout(async () => {
      const reply = await call('runs.preview', { experiment }).catch(messageOf)
      if (current) [preview.value, note.value] = typeof reply === 'string' ? [null, reply] : [reply, '']
    }, PAUSE_MS)
    onWatcherCleanup(() => {
      current = false
      clearTimeout(timer)
    })
  },
  { immediate: true },
)
</script>

<template>
  <section class="card" aria-label="Before you run">
    <h2>Before you run</h2>
    <p v-if="check.failure" class="error">
      <b>{{ check.failure.field }}</b> {{ check.failure.reason }}
    </p>
    <p v-if="check.experiment?.sweep" class="muted">The facts are those of the sweep's first scenario.</p>
    <dl>
      <template v-for="{ label, value } in check.study?.facts" :key="label">
        <dt>{{ label }}</dt>
        <dd>{{ typeof value === 'number' ? formatNumber(value) : value }}</dd>
      </template>
      <template v-if="preview">
        <dt>{{ preview.truth?.source === 'given' ? 'Given answer' : 'Exact answer' }}</dt>
        <dd>{{ preview.truth ? formatNumber(preview.truth.value, 8) : 'no formula' }}</dd>
        <dt>Run time</dt>
        <dd>about {{ formatDuration(Math.max(1, preview.seconds)) }}</dd>
      </template>
    </dl>
    <p v-if="note" class="muted">{{ note }}</p>
    <p v-for="warning in preview?.warnings ?? check.warnings" :key="warning" class="warning">{{ warning }}</p>
  </section>
</template>

<style scoped>
p {
  margin: 8px 0;
  overflow-wrap: anywhere;
}
p:last-child {
  margin-bottom: 0;
}
dl {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 3px 10px;
  margin: 0;
}
dd {
  margin: 0;
  max-width: 150px;
  overflow-wrap: anywhere;
  font-weight: 600;
  text-align: right;
}
</style>
