<script setup lang="ts">
import { formatDuration } from '../../src-shared/base/format'
import { isActive } from '../../src-shared/work/experiment/run'
import { useAttempt } from '../common/attempt'
import { resumeRun } from '../common/runs'
import { call } from '../common/workbench'
import { useQueue } from './useQueue'

const entries = useQueue()
const { problem, attempt } = useAttempt()
</script>

<template>
  <section v-if="entries.size" aria-label="Queue">
    <h2>Queue</h2>
    <div v-for="[id, { run, secondsLeft }] in entries" :key="id" class="entry">
      <RouterLink :to="`/runs/${id}`">{{ run.name }}</RouterLink>
      <progress :value="run.done" :max="run.total" :aria-label="`Progress of run ${id}`" />
      <span class="muted">{{
        secondsLeft === null || run.status !== 'running' ? run.status : `${formatDuration(secondsLeft)} left`
      }}</span>
      <div class="toolbar">
        <button v-if="isActive(run.status)" type="button" @click="attempt(() => call('runs.pause', { id }))">
          Pause
        </button>
        <button v-else type="button" @click="attempt(() => resumeRun(id))">Resume</button>
        <button type="button" @click="attempt(() => call('runs.cancel', { id }))">Cancel</button>
      </div>
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </section>
</template>

<style scoped>
section {
  padding: 0 8px;
  font-size: 12px;
}
.entry {
  display: grid;
  gap: 3px;
  overflow-wrap: anywhere;
}
progress {
  width: 100%;
}
.toolbar {
  margin-top: 2px;
}
</style>
