<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RunEvent } from '../../src-shared/api/runs'
import { formatCount, formatDuration } from '../../src-shared/base/format'
import { isActive, type ExperimentRun } from '../../src-shared/work/experiment/run'
import { useAttempt } from '../common/attempt'
import { withConsent } from '../common/consent'
import { resumeRun } from '../common/runs'
import { call } from '../common/workbench'
import RunVerification from './RunVerification.vue'

const { run, progress } = defineProps<{ run: ExperimentRun; progress?: RunEvent }>()
const { id } = run
const replications = ref(run.design.replications)
const isAdding = ref(false)
const { problem, attempt } = useAttempt()
const vFocus = { mounted: (input: HTMLInputElement) => input.select() }

const live = computed(() => (run.status === 'running' ? progress : undefined))
const state = computed(() => {
  if (live.value?.preparing !== undefined) return 'Finding the true value'
  const left = live.value?.secondsLeft ?? null
  const count = `${run.done < run.total ? `${formatCount(run.done)} of ` : ''}${formatCount(run.total)} replications`
  return `${count} · ${left === null ? formatDuration(run.seconds) : `${formatDuration(left)} left`}`
})

async function extend(): Promise<void> {
  await withConsent(run.design, (allowScripts) =>
    call('runs.extend', { id, replications: replications.value, allowScripts }),
  )
  isAdding.value = false
}
</script>

<template>
  <span>· {{ state }}</span>
  <template v-if="run.status !== 'done'">
    <progress :value="live?.preparing ?? run.done / run.total" aria-label="Replications done" />
    <button
      type="button"
      class="small"
      @click="attempt(() => (isActive(run.status) ? call('runs.pause', { id }) : resumeRun(id)))"
    >
      {{ isActive(run.status) ? 'Pause' : 'Resume' }}
    </button>
    <button
      v-if="isActive(run.status) || run.status === 'paused'"
      type="button"
      class="small"
      @click="attempt(() => call('runs.cancel', { id }))"
    >
      Cancel
    </button>
  </template>
  <form v-else-if="isAdding" @submit.prevent="attempt(extend)" @keydown.esc="isAdding = false">
    <input v-model.number="replications" v-focus type="number" min="1" required aria-label="Replications to add" />
    <button class="small">Add</button>
  </form>
  <button v-else type="button" class="small quiet" @click="isAdding = true">Add replications</button>
  <RunVerification v-if="!isActive(run.status) && run.done > 0" :run />
  <span v-if="problem" class="error" role="alert">{{ problem }}</span>
</template>

<style scoped>
input {
  width: 8rem;
  margin-right: var(--space-1);
}
progress {
  flex: 1;
}
</style>
