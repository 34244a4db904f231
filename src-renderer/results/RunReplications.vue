<script setup lang="ts">
import { computed, ref } from 'vue'
import { distributionChart, zipChart } from '../../src-shared/views/charts/measured/replications'
import type { Summary } from '../../src-shared/work/experiment/results'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import ChartGrid from '../chart/ChartGrid.vue'
import { useTheme } from '../common/theme'
import { useLatest } from '../common/useLatest'
import { call } from '../common/workbench'
import RunReplay from './RunReplay.vue'

/** `row` is any row of the scenario and budget to show. */
const { run, row } = defineProps<{ run: ExperimentRun; row: Summary }>()
const theme = useTheme()
const estimator = ref(run.design.estimators[0])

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
  const { row: asked, kept } = reply.value
  const chosen = kept.find((estimates) => estimates.estimator === estimator.value)!
  return [...distributionChart(run, asked, kept, theme.value), ...zipChart(run, asked, chosen, theme.value)]
})
</script>

<template>
  <label v-if="row.truth !== null">
    Zip plot of
    <select v-model="estimator">
      <option v-for="name in run.design.estimators" :key="name" :value="name">{{ name }}</option>
    </select>
  </label>
  <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  <ChartGrid :charts />
  <RunReplay :run :scenario="row.scenario" />
</template>
