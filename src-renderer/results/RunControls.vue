<script setup lang="ts">
import { ref } from 'vue'
import { isActive, type ExperimentRun } from '../../src-shared/work/experiment/run'
import { useAttempt } from '../common/attempt'
import { withConsent } from '../common/consent'
import { resumeRun } from '../common/runs'
import { call } from '../common/workbench'
import { editExperiment } from '../design/draft'

const { run } = defineProps<{ run: ExperimentRun }>()
const { id } = run
const replications = ref(run.design.replications)
const { problem, attempt } = useAttempt()

const extend = (): Promise<unknown> =>
  withConsent(run.design, (allowScripts) => call('runs.extend', { id, replications: replications.value, allowScripts }))
</script>

<template>
  <button v-if="isActive(run.status)" type="button" @click="attempt(() => call('runs.pause', { id }))">Pause</button>
  <button v-else-if="run.status !== 'done'" type="button" class="primary" @click="attempt(() => resumeRun(id))">
    Resume
  </button>
  <form v-else class="toolbar" @submit.prevent="attempt(extend)">
    <input v-model.number="replications" type="number" min="1" required aria-label="Replications to add" />
    <button>Add replications</button>
  </form>
  <button
    v-if="isActive(run.status) || run.status === 'paused'"
    type="button"
    @click="attempt(() => call('runs.cancel', { id }))"
  >
    Cancel
  </button>
  <button type="button" @click="editExperiment(run.design)">Edit a copy</button>
  <span v-if="problem" class="error" role="alert">{{ problem }}</span>
</template>

<style scoped>
input {
  width: 7rem;
}
</style>
