<script setup lang="ts">
import { computed, ref } from 'vue'
import { distributionChart, pathChart, zipChart } from '../../src-shared/charts/measured/replications'
import { runsCode } from '../../src-shared/experiment/check'
import type { Summary } from '../../src-shared/experiment/results'
import type { ExperimentRun } from '../../src-shared/experiment/run'
import ChartGrid from '../chart/ChartGrid.vue'
import { withConsent } from '../common/consent'
import { useTheme } from '../common/theme'
import { call } from '../common/workbench'
import { useLatest } from './useLatest'

/** `row` is any row of the scenario and budget to show. */
const { run, row } = defineProps<{ run: ExperimentRun; row: Summary }>()
const theme = useTheme()
const estimator = ref(run.design.estimators[0])
const replication = ref(0)
/** Opening a run must not run its script. */
const wantsPath = ref(!runsCode(run.design))
const place = computed(() => ({ id: run.id, scenario: row.scenario, budget: row.budget! }))

// Each reply carries what it was asked for, so that a chart never labels old data as new.
const kept = useLatest(
  () => `${row.scenario} ${row.budget} ${row.n}`,
  async () => ({ row, estimates: await call('runs.estimates', place.value) }),
)
const path = useLatest(
  () => `${row.scenario} ${row.budget} ${replication.value} ${wantsPath.value}`,
  async () => {
    if (!wantsPath.value) return
    const request = { ...place.value, replication: replication.value }
    return {
      row,
      ...request,
      trace: await withConsent(run.design, (allowScripts) => call('runs.trace', { ...request, allowScripts })),
    }
  },
)

const charts = computed(() => {
  const [sample, one] = [kept.reply.value, path.reply.value]
  const chosen = sample?.estimates.find((estimates) => estimates.estimator === estimator.value)
  return [
    ...(sample && chosen
      ? [
          ...distributionChart(run, sample.row, sample.estimates, theme.value),
          ...zipChart(run, sample.row, chosen, theme.value),
        ]
      : []),
    ...(one?.trace ? [pathChart(run, one.row, one.replication, one.trace, theme.value)] : []),
  ]
})
</script>

<template>
  <h2>Single replications</h2>
  <div class="toolbar">
    <label>
      Zip plot of
      <select v-model="estimator">
        <option v-for="name in run.design.estimators" :key="name" :value="name">{{ name }}</option>
      </select>
    </label>
    <button v-if="!wantsPath" type="button" @click="wantsPath = true">Run the script to draw a path</button>
    <label v-else-if="path.reply.value?.trace !== null">
      Path of replication
      <input v-model.lazy.number="replication" type="number" min="0" :max="run.design.replications - 1" />
    </label>
  </div>
  <p v-if="kept.problem.value || path.problem.value" class="error" role="alert">
    {{ kept.problem.value || path.problem.value }}
  </p>
  <ChartGrid :charts />
</template>
