<script setup lang="ts">
import { computed, ref } from 'vue'
import { costUnitOf, defaultBaseline, distinct, rowsAt, rowsOf } from '../../src-shared/results/selection'
import { isExperimentRun, type Run } from '../../src-shared/work/experiment/run'
import AdvicePanel from '../advice/AdvicePanel.vue'
import TabList from '../common/TabList.vue'
import { useTheme } from '../common/theme'
import BlockList from './BlockList.vue'
import RunFinding from './RunFinding.vue'
import RunReplications from './RunReplications.vue'
import ScenarioSelect from './ScenarioSelect.vue'
import { ADVICE, blocksOf, REPLICATIONS, tabsOf, USE_BASELINE } from './tabs'

const { run } = defineProps<{ run: Run }>()
const theme = useTheme()
const scenario = ref(0)
const budgets = isExperimentRun(run) ? run.design.budgets : []
const budget = ref(budgets.at(-1))
const showsAllBudgets = ref(false)
const chosenBaseline = ref<string>()
const baseline = computed({
  get: () => chosenBaseline.value ?? defaultBaseline(run),
  set: (name) => (chosenBaseline.value = name),
})

const rows = computed(() =>
  showsAllBudgets.value ? rowsOf(run, scenario.value) : rowsAt(run, scenario.value, budget.value),
)
const estimators = computed(() => distinct(rows.value.map((row) => row.estimator)))
const tabs = computed(() => tabsOf(run))
const tab = ref(tabs.value[0])
const view = computed(() => ({
  scenario: scenario.value,
  budget: budget.value,
  rows: rows.value,
  baseline: baseline.value,
  theme: theme.value,
}))
</script>

<template>
  <RunFinding :run :scenario :budget />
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
    <label v-if="estimators.length > 1 && USE_BASELINE.includes(tab)">
      Baseline
      <select v-model="baseline">
        <option v-for="name in estimators" :key="name" :value="name">{{ name }}</option>
      </select>
    </label>
  </div>
  <TabList v-if="rows.length > 0" v-model="tab" label="Results" :tabs>
    <RunReplications v-if="tab === REPLICATIONS && isExperimentRun(run)" :run :row="rowsAt(run, scenario, budget)[0]" />
    <AdvicePanel v-else-if="tab === ADVICE" class="card" :experiment="run.design" :scenario />
    <BlockList v-else :key="tab" :blocks="blocksOf(tab, run, view)" cards />
  </TabList>
</template>

<style scoped>
.toolbar {
  column-gap: 20px;
}
.toolbar:not(:has(label)) {
  display: none;
}
</style>
