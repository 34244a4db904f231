<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ExperimentRun, Run } from '../../src-shared/experiment/run'
import { useAttempt } from '../common/attempt'
import { withConsent } from '../common/consent'
import { call } from '../common/workbench'
import { editExperiment } from '../design/draft'

const { run } = defineProps<{ run: Run }>()
const { id } = run
const design = computed(() => (run as ExperimentRun).design)
const isActive = computed(() => run.status === 'running' || run.status === 'queued')
const replications = ref(design.value.replications)
const { problem, attempt } = useAttempt()

const resume = (): Promise<void> =>
  attempt(() => withConsent(design.value, (allowScripts) => call('runs.resume', { id, allowScripts })))
const extend = (): Promise<void> =>
  attempt(() =>
    withConsent(design.value, (allowScripts) =>
      call('runs.extend', { id, replications: replications.value, allowScripts }),
    ),
  )
</script>

<template>
  <button v-if="isActive" type="button" @click="attempt(() => call('runs.pause', { id }))">Pause</button>
  <button v-else-if="run.status !== 'done'" type="button" class="primary" @click="resume">Resume</button>
  <form v-else class="toolbar" @submit.prevent="extend">
    <input v-model.number="replications" type="number" min="1" required aria-label="Replications to add" />
    <button>Add replications</button>
  </form>
  <button v-if="isActive || run.status === 'paused'" type="button" @click="attempt(() => call('runs.cancel', { id }))">
    Cancel
  </button>
  <button type="button" @click="editExperiment(design)">Edit a copy</button>
  <span v-if="problem" class="error" role="alert">{{ problem }}</span>
</template>

<style scoped>
input {
  width: 7rem;
}
</style>
