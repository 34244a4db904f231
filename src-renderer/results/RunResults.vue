<script setup lang="ts">
import { computed, ref } from 'vue'
import { expansionCharts } from '../../src-shared/charts/measured'
import { measureCharts } from '../../src-shared/charts/measured/figures'
import { heatMap } from '../../src-shared/charts/measured/heat-map'
import { isExperimentRun, type Run } from '../../src-shared/experiment/run'
import { besidePublished } from '../../src-shared/report/beside-published'
import { findingOf } from '../../src-shared/report/finding'
import { kindReportOf } from '../../src-shared/report/registry'
import { costUnitOf, distinct, infoOf, rowsAt, rowsOf } from '../../src-shared/report/selection'
import { accuracyTable, defaultBaseline, factsOf, intervalsTable, pairsTable } from '../../src-shared/report/tables'
import AdvicePanel from '../advice/AdvicePanel.vue'
import ChartGrid from '../chart/ChartGrid.vue'
import { useTheme } from '../common/theme'
import BlockList from './BlockList.vue'
import RunReplications from './RunReplications.vue'
import ScenarioSelect from './ScenarioSelect.vue'
import SortableTable from './SortableTable.vue'

const { run } = defineProps<{ run: Run }>()
const theme = useTheme()
const scenario = ref(0)
const budgets = isExperimentRun(run) ? run.design.budgets : []
const budget = ref(budgets.at(-1))
const showsAllBudgets = ref(false)
const showsAdvice = ref(false)
const chosenBaseline = ref<string>()
const baseline = computed({
  get: () => chosenBaseline.value ?? defaultBaseline(run),
  set: (name) => (chosenBaseline.value = name),
})

const rows = computed(() =>
  showsAllBudgets.value ? rowsOf(run, scenario.value) : rowsAt(run, scenario.value, budget.value),
)
const estimators = computed(() => distinct(rows.value.map((row) => row.estimator)))
const published = computed(() => besidePublished(run)(scenario.value))
const charts = computed(() => [
  ...expansionCharts(run, { scenario: scenario.value, baseline: baseline.value, theme: theme.value }),
  ...heatMap(run, theme.value, budget.value),
  ...measureCharts(run, scenario.value, theme.value),
])
</script>

<template>
  <section class="card finding" aria-label="Finding">
    <p>{{ findingOf(run, scenario, budget).join(' ') }}</p>
    <p v-for="warning in infoOf(run, scenario)?.warnings" :key="warning" class="warning">{{ warning }}</p>
    <p v-if="infoOf(run, scenario)" class="muted">{{ factsOf(run, scenario) }}</p>
  </section>
  <div class="toolbar">
    <ScenarioSelect v-model="scenario" :run />
    <template v-if="budgets.length > 1">
      <label>
        Budget
        <select v-model="budget">
          <option v-for="value in budgets" :key="value" :value>{{ value }} {{ costUnitOf(run, scenario) }}</option>
        </select>
      </label>
      <label><input v-model="showsAllBudgets" type="checkbox" /> All budgets in the tables</label>
    </template>
    <label v-if="estimators.length > 1">
      Baseline
      <select v-model="baseline">
        <option v-for="name in estimators" :key="name" :value="name">{{ name }}</option>
      </select>
    </label>
  </div>
  <template v-if="rows.length > 0">
    <SortableTable class="card" :table="accuracyTable(rows)" />
    <ChartGrid :charts />
    <SortableTable class="card" :table="intervalsTable(rows, run.confidence)" />
    <SortableTable v-if="run.pairs.length > 0" class="card" :table="pairsTable(run, rows, baseline)" />
    <BlockList v-if="published.length > 0" class="card" :blocks="published" />
    <RunReplications v-if="isExperimentRun(run)" :run :row="rowsAt(run, scenario, budget)[0]" />
    <details class="card">
      <summary>Method</summary>
      <BlockList :blocks="kindReportOf(run).method(run)" />
    </details>
    <details v-if="isExperimentRun(run)" class="card" @toggle="showsAdvice = true">
      <summary>What theory advises</summary>
      <AdvicePanel v-if="showsAdvice" :experiment="run.design" />
    </details>
  </template>
</template>

<style scoped>
label + label {
  margin-left: 12px;
}
.finding {
  display: grid;
  gap: 6px;
}
.finding p {
  margin: 0;
}
</style>
