<script setup lang="ts">
import { computed } from 'vue'
import { estimateCharts } from '../../src-shared/views/charts/estimate'
import { answerTables, measuresTable } from '../../src-shared/views/report/estimate-tables'
import report, { effortOf, failureBlocks } from '../../src-shared/views/report/kinds/estimate'
import { scenarioName, type EstimateRun } from '../../src-shared/work/live/run'
import ChartView from '../chart/ChartView.vue'
import { useTheme } from '../common/theme'
import BlockList from '../results/BlockList.vue'
import { useChoice } from '../results/useChoice'
import MoreTime from './view/MoreTime.vue'

const { run } = defineProps<{ run: EstimateRun }>()
const theme = useTheme()
const chart = computed(() => estimateCharts(run, theme.value)[0])
const warnings = computed(() => report.warnings(run))
const answered = computed(() => run.outcome.scenarios?.filter(({ unstable }) => !unstable) ?? [])
const chosen = useChoice('scenario')
const scenario = computed({
  get: () => (chosen.value ? Number(chosen.value) : (answered.value[0]?.index ?? 0)),
  set: (index) => (chosen.value = String(index)),
})
const measures = computed(() => measuresTable(run, scenario.value))
</script>

<template>
  <div class="stack">
    <p class="answer">{{ report.answer(run) }}</p>
    <ul v-if="warnings.length > 0" class="warning" aria-label="Warnings">
      <li v-for="warning in warnings" :key="warning">{{ warning }}</li>
    </ul>
    <ChartView v-if="chart" :chart />
    <MoreTime :run>{{ effortOf(run) }}</MoreTime>
    <BlockList v-if="run.outcome.replications > 0" :blocks="answerTables(run)" cards />
    <section v-if="measures && run.outcome.replications > 0" class="card stack">
      <label v-if="answered.length > 1" class="field">
        Scenario
        <select v-model="scenario">
          <option v-for="{ index, parameters } in answered" :key="index" :value="index">
            {{ scenarioName(parameters) }}
          </option>
        </select>
      </label>
      <BlockList :blocks="[measures]" />
    </section>
    <BlockList v-if="run.outcome.failures.length > 0" :blocks="failureBlocks(run)" cards />
  </div>
</template>

<style scoped>
ul {
  margin: 0;
}
select {
  align-self: start;
}
</style>
