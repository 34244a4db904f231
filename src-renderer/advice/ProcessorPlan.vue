<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ScenarioTheory } from '../../src-shared/api/theory'
import { formatLevel } from '../../src-shared/base/format'
import { spokenUnit } from '../../src-shared/questions/contract/units'
import { planNotes, planTable } from '../../src-shared/views/report/theory-blocks'
import { plan, usualCoverage, type Plan } from '../../src-shared/work/advice/plan'
import ChartView from '../chart/ChartView.vue'
import { useTheme } from '../common/theme'
import BlockList from '../results/BlockList.vue'
import { coverageChart } from './coverage-chart'

const { scenario, firstProcessors } = defineProps<{ scenario: ScenarioTheory; firstProcessors: number }>()
const theme = useTheme()
const processors = ref(firstProcessors)
const percent = ref<number | ''>('')
const unit = computed(() => spokenUnit(scenario.costUnit))

/** The plan, or what is wrong with the request. */
const planned = computed((): Plan | string => {
  const { theory, confidence } = scenario
  if (!Number.isSafeInteger(processors.value) || processors.value < 1)
    return 'Give a whole number of processors, 1 or more.'
  const coverage = percent.value === '' ? usualCoverage(confidence) : percent.value / 100
  if (!(coverage > 0 && coverage < confidence)) return `Give a coverage above 0 and below ${formatLevel(confidence)}.`
  return plan(theory, { processors: processors.value, confidence, coverage }, unit.value)
})
const chart = computed(() =>
  typeof planned.value === 'string' ? null : coverageChart(planned.value, scenario.theory, unit.value, theme.value),
)
</script>

<template>
  <div class="stack">
    <p v-if="typeof planned === 'string'" class="warning" role="alert">{{ planned }}</p>
    <p v-else class="answer">{{ planned.summary }}</p>
    <div class="toolbar">
      <label>Processors <input v-model.number="processors" type="number" min="1" /></label>
      <label>
        Least coverage (%)
        <input
          v-model.number="percent"
          type="number"
          step="any"
          :placeholder="formatLevel(usualCoverage(scenario.confidence))"
        />
      </label>
      <small class="muted">Coverage is how often the interval holds the true value.</small>
    </div>
    <template v-if="typeof planned !== 'string'">
      <ChartView v-if="chart" :chart />
      <BlockList :blocks="planTable(planned, scenario.costUnit)" />
      <details class="fold" :open="!chart">
        <summary>Why these lengths</summary>
        <BlockList :blocks="planNotes(planned, scenario.theory, scenario.costUnit)" />
      </details>
    </template>
  </div>
</template>

<style scoped>
input {
  width: 9em;
}
</style>
