<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { ScenarioTheory } from '../../src-shared/api/theory'
import { messageOf } from '../../src-shared/base/errors'
import { paragraph } from '../../src-shared/views/report/blocks'
import { noteBlocks, planBlocks, rankingBlocks, theoryBlocks } from '../../src-shared/views/report/theory-blocks'
import { criteria, rank, type Criterion } from '../../src-shared/work/advice/advice'
import { plan } from '../../src-shared/work/advice/plan'
import BlockList from '../results/BlockList.vue'

const { scenario } = defineProps<{ scenario: ScenarioTheory }>()
const criterion = ref<Criterion>('mse')
const processors = ref(1000)
const coverage = ref<number | ''>('')
const budget = ref(0)
watch(
  () => scenario.budgets.at(-1)!,
  (largest) => (budget.value = largest),
  { immediate: true },
)

const ranking = computed(() =>
  budget.value > 0
    ? rankingBlocks(rank(scenario.theory, criterion.value, budget.value))
    : [paragraph('Give a budget above 0.')],
)
const planned = computed(() => {
  const { theory, confidence, costUnit } = scenario
  if (!Number.isSafeInteger(processors.value) || processors.value < 1)
    return [paragraph('Give a whole number of processors, 1 or more.')]
  try {
    const least = coverage.value === '' ? undefined : coverage.value
    return planBlocks(plan(theory, { processors: processors.value, confidence, coverage: least }), costUnit)
  } catch (error) {
    return [paragraph(messageOf(error))]
  }
})
</script>

<template>
  <div class="toolbar">
    <slot />
    <label>Budget ({{ scenario.costUnit }}) <input v-model.number="budget" type="number" min="0" step="any" /></label>
    <label>
      Rank by
      <select v-model="criterion">
        <option v-for="(label, value) in criteria" :key="value" :value>{{ label }}</option>
      </select>
    </label>
  </div>
  <BlockList :blocks="[...ranking, ...noteBlocks(scenario.theory)]" />
  <details>
    <summary>Coefficients</summary>
    <BlockList :blocks="theoryBlocks(scenario.theory, scenario.quantity)" />
  </details>
  <details>
    <summary>Plan for many processors</summary>
    <div class="toolbar">
      <label>Processors <input v-model.number="processors" type="number" min="1" /></label>
      <label>Least coverage <input v-model.number="coverage" type="number" step="any" placeholder="automatic" /></label>
    </div>
    <BlockList :blocks="planned" />
  </details>
</template>

<style scoped>
input {
  width: 9em;
}
details > :not(summary) {
  margin-top: 10px;
}
</style>
