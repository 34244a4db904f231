<script setup lang="ts">
import { computed, type Component } from 'vue'
import { formatCount, formatDuration } from '../../src-shared/base/format'
import { descriptionOf } from '../../src-shared/results/selection'
import { isExperimentRun, type RunKind } from '../../src-shared/work/experiment/run'
import AnalysisView from '../analyze/AnalysisView.vue'
import EstimateView from '../estimate/EstimateView.vue'
import ExportMenu from './ExportMenu.vue'
import RunControls from './RunControls.vue'
import RunResults from './RunResults.vue'
import { useLiveRun } from './useLiveRun'

const { id } = defineProps<{ id: number }>()
const { run, secondsLeft, problem } = useLiveRun(id)

const views: Record<RunKind, Component> = {
  experiment: RunResults,
  study: RunResults,
  estimate: EstimateView,
  analysis: AnalysisView,
}
const description = computed(() => run.value && descriptionOf(run.value))
</script>

<template>
  <div class="run-page stack">
    <h1>{{ run?.name ?? `Run ${id}` }}</h1>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <template v-if="run">
      <p v-if="description" class="muted">{{ description }}</p>
      <div class="toolbar">
        <span class="run-state">
          Run {{ id }} · <strong role="status">{{ run.status }}</strong>
          <template v-if="run.kind === 'experiment'">
            · <template v-if="run.done < run.total">{{ formatCount(run.done) }} of</template>
            {{ formatCount(run.total) }} replications ·
            {{
              run.status === 'running' && secondsLeft !== null
                ? `${formatDuration(secondsLeft)} left`
                : formatDuration(run.seconds)
            }}
          </template>
        </span>
        <RunControls v-if="isExperimentRun(run)" :run />
        <ExportMenu :ids="[id]" />
      </div>
      <progress
        v-if="run.kind === 'experiment' && run.status !== 'done'"
        :value="run.done"
        :max="run.total"
        aria-label="Replications done"
      />
      <p v-if="run.error" class="error" role="alert">{{ run.error }}</p>
      <component :is="views[run.kind]" :run />
    </template>
  </div>
</template>

<style scoped>
.run-page {
  gap: 12px;
}
.run-page > :is(h1, p) {
  margin: 0;
  overflow-wrap: anywhere;
}
.run-page :deep(:is(.toolbar, h2)) {
  margin: 0;
}
.run-state {
  flex: 1;
}
progress {
  width: 100%;
}
</style>
