<script setup lang="ts">
import { onMounted, onUnmounted, reactive } from 'vue'
import type { RunEvent } from '../../src-shared/api/runs'
import { formatDuration } from '../../src-shared/format'
import { useAttempt } from '../common/attempt'
import { withConsent } from '../common/consent'
import { call, onEvent } from '../common/workbench'

const SHOWN = ['queued', 'running', 'paused', 'interrupted'] as const
const entries = reactive(new Map<number, RunEvent>())
const { problem, attempt } = useAttempt()

function show(event: RunEvent): void {
  const { id, kind, status } = event.run
  if (kind === 'experiment' && SHOWN.some((shown) => shown === status)) entries.set(id, event)
  else entries.delete(id)
}

async function resume(id: number): Promise<void> {
  const { design } = await call('runs.get', { id })
  await withConsent(design, (allowScripts) => call('runs.resume', { id, allowScripts }))
}

onUnmounted(onEvent((event) => event.type === 'run' && show(event)))
onMounted(async () => {
  const { runs } = await call('runs.list', { statuses: [...SHOWN], limit: 20 })
  for (const run of runs.reverse()) if (!entries.has(run.id)) show({ type: 'run', run, secondsLeft: null })
})
</script>

<template>
  <section v-if="entries.size" aria-label="Queue">
    <h2>Queue</h2>
    <div v-for="[id, { run, secondsLeft }] in entries" :key="id" class="entry">
      <RouterLink :to="`/runs/${id}`">{{ run.name }}</RouterLink>
      <progress :value="run.done" :max="run.total" :aria-label="`Progress of run ${id}`" />
      <span class="muted">{{ secondsLeft === null ? run.status : `${formatDuration(secondsLeft)} left` }}</span>
      <div class="toolbar">
        <button
          v-if="run.status === 'queued' || run.status === 'running'"
          type="button"
          @click="attempt(() => call('runs.pause', { id }))"
        >
          Pause
        </button>
        <button v-else type="button" @click="attempt(() => resume(id))">Resume</button>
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
