<script setup lang="ts">
import { computed, ref } from 'vue'
import { budgetText } from '../../src-shared/results/selection'
import { pathChart } from '../../src-shared/views/charts/measured/replications'
import { replayTable } from '../../src-shared/views/report/tables'
import { runsCode } from '../../src-shared/work/experiment/check'
import type { ExperimentRun } from '../../src-shared/work/experiment/run'
import ChartView from '../chart/ChartView.vue'
import { withConsent } from '../common/consent'
import { useTheme } from '../common/theme'
import { useLatest } from '../common/useLatest'
import { call } from '../common/workbench'
import SortableTable from './SortableTable.vue'

const { run, scenario } = defineProps<{ run: ExperimentRun; scenario: number; shown: string[] }>()
const theme = useTheme()
const replication = ref(0)
/** The smallest budget has the fewest cycles, which can be told apart. */
const budget = ref(run.design.budgets[0])
/** Opening a run must not run its script. */
const wantsPath = ref(!runsCode(run.design))
const wantsEstimates = ref(false)

const { reply: path, problem: pathProblem } = useLatest(
  () => `${scenario} ${budget.value} ${replication.value} ${wantsPath.value}`,
  async () => {
    if (!wantsPath.value) return
    const place = { scenario, budget: budget.value, replication: replication.value }
    const trace = await withConsent(run.design, (allowScripts) =>
      call('runs.trace', { id: run.id, ...place, allowScripts }),
    )
    return { place, trace }
  },
)
const { reply: replay, problem: replayProblem } = useLatest(
  () => `${replication.value} ${wantsEstimates.value}`,
  async () => {
    if (!wantsEstimates.value) return
    const request = { id: run.id, replication: replication.value }
    return withConsent(run.design, (allowScripts) => call('runs.replay', { ...request, allowScripts }))
  },
)
const chart = computed(() => path.value?.trace && pathChart(run, path.value.place, path.value.trace, theme.value))
</script>

<template>
  <h2>One replication</h2>
  <div class="toolbar">
    <label>
      Replication
      <input v-model.lazy.number="replication" type="number" min="0" :max="run.design.replications - 1" />
    </label>
    <label v-if="run.design.budgets.length > 1">
      up to
      <select v-model="budget">
        <option v-for="value in run.design.budgets" :key="value" :value>
          {{ budgetText(run, scenario, value) }}
        </option>
      </select>
    </label>
    <button v-if="!wantsPath" type="button" @click="wantsPath = true">Run the script to draw a path</button>
    <button v-if="!wantsEstimates" type="button" @click="wantsEstimates = true">Replay its estimates</button>
  </div>
  <p v-if="pathProblem || replayProblem" class="error" role="alert">{{ pathProblem || replayProblem }}</p>
  <ChartView v-if="chart" :chart />
  <SortableTable
    v-if="replay"
    class="card"
    :table="
      replayTable(
        run,
        { ...replay, estimates: replay.estimates.filter(({ estimator }) => shown.includes(estimator)) },
        scenario,
        budget,
      )
    "
  />
  <p v-else-if="wantsEstimates && !replayProblem" class="muted" role="status">Simulating it again…</p>
</template>

<style scoped>
h2,
.toolbar {
  margin: 0;
}
input {
  width: 8rem;
}
</style>
