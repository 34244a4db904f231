<script setup lang="ts">
import type { RunEvent } from '../../src-shared/api/runs'
import { formatDuration } from '../../src-shared/base/format'
import { isActive } from '../../src-shared/work/experiment/run'
import { useAttempt } from '../common/attempt'
import { resumeRun } from '../common/runs'
import { call } from '../common/workbench'
import { useQueue } from './useQueue'

const entries = useQueue()
const { problem, attempt } = useAttempt()

/** Undefined where it cannot be known, as for an estimate that stops at a precision. */
function shareDone({ run, secondsLeft, preparing }: RunEvent): number | undefined {
  if (run.kind === 'experiment') return preparing ?? run.done / run.total
  return secondsLeft === null ? undefined : run.seconds / (run.seconds + secondsLeft) || 0
}

function stateOf({ run, secondsLeft, preparing }: RunEvent): string {
  if (run.status !== 'running') return run.status
  if (preparing !== undefined) return 'finding the true value'
  return secondsLeft === null ? run.status : `${formatDuration(Math.ceil(secondsLeft))} left`
}

function actionsOf({ run: { id, kind, status } }: RunEvent): Record<string, () => unknown> {
  const cancel = (): unknown => call('runs.cancel', { id })
  if (!isActive(status)) return { Resume: () => resumeRun(id), Cancel: cancel }
  if (kind === 'estimate') return { Stop: () => call('estimates.stop', { id }) }
  return { Pause: () => call('runs.pause', { id }), Cancel: cancel }
}
</script>

<template>
  <section v-if="entries.size" aria-label="Queue">
    <h2>Queue</h2>
    <div v-for="[id, entry] in entries" :key="id" class="entry">
      <RouterLink :to="`/runs/${id}`">{{ entry.run.name }}</RouterLink>
      <progress v-if="shareDone(entry) !== undefined" :value="shareDone(entry)" :aria-label="`Progress of run ${id}`" />
      <span class="muted">{{ stateOf(entry) }}</span>
      <div class="toolbar">
        <button
          v-for="(action, title) in actionsOf(entry)"
          :key="title"
          type="button"
          class="small"
          @click="attempt(action)"
        >
          {{ title }}
        </button>
      </div>
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </section>
</template>

<style scoped>
section {
  padding: 0 8px;
  font-size: var(--small);
}
h2 {
  color: var(--muted);
  font-size: inherit;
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
