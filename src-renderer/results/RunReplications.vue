<script setup lang="ts">
import { computed } from 'vue'
import { distributionChart, zipChart } from '../../src-shared/views/charts/measured/replications'
import type { Summary } from '../../src-shared/work/experiment/results'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import ChartGrid from '../chart/ChartGrid.vue'
import { useTheme } from '../common/theme'
import { useLatest } from '../common/useLatest'
import { call } from '../common/workbench'
import RunReplay from './RunReplay.vue'
import { useChoice } from './useChoice'

/** `row` is any row of the scenario and budget to show. */
const { run, row, shown } = defineProps<{ run: ExperimentRun; row: Summary; shown: string[] }>()
const theme = useTheme()
const zipped = useChoice('zip')
const estimator = computed({
  get: () => shown.find((name) => name === zipped.value) ?? shown[0],
  set: (name) => (zipped.value = name),
})

// The reply carries what it was asked for, so that a chart never labels old data as new.
const { reply, problem } = useLatest(
  () => `${row.scenario} ${row.budget} ${row.n}`,
  async () => ({
    row,
    kept: await call('runs.estimates', { id: run.id, scenario: row.scenario, budget: row.budget! }),
  }),
)

const charts = computed(() => {
  if (!reply.value) return []
  const { row: asked, kept: all } = reply.value
  const kept = shown.flatMap((name) => all.filter((estimates) => estimates.estimator === name))
  const chosen = kept.find((estimates) => estimates.estimator === estimator.value)!
  return [...distributionChart(run, asked, kept, theme.value), ...zipChart(run, asked, chosen, theme.value)]
})
</script>

<template>
  <label v-if="row.truth !== null">
    Zip plot of
    <select v-model="estimator">
      <option v-for="name in shown" :key="name" :value="name">{{ name }}</option>
    </select>
  </label>
  <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  <ChartGrid :charts />
  <RunReplay :run :shown :scenario="row.scenario" />
</template>
