<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { ScenarioTheory } from '../../src-shared/api/theory'
import { spokenUnit } from '../../src-shared/questions/contract/units'
import { noteBlocks, rankingBlocks } from '../../src-shared/views/report/theory-blocks'
import { criteria, rank, type Criterion } from '../../src-shared/work/advice/advice'
import { averagingOf } from '../../src-shared/work/advice/averaging'
import BlockList from '../results/BlockList.vue'

const { scenario } = defineProps<{ scenario: ScenarioTheory }>()
const criterion = ref<Criterion>('mse')
const budget = ref(0)
watch(
  () => scenario.budgets.at(-1)!,
  (largest) => (budget.value = largest),
  { immediate: true },
)

const unit = computed(() => spokenUnit(scenario.costUnit))
const ranking = computed(() => (budget.value > 0 ? rank(scenario.theory, criterion.value, budget.value) : null))
const averaging = computed(() => averagingOf(scenario.theory, unit.value))
</script>

<template>
  <div class="stack">
    <p v-if="ranking" class="answer">{{ ranking.reason }}</p>
    <p v-else class="warning" role="alert">Give a budget above 0.</p>
    <div class="toolbar">
      <label>Budget ({{ unit }}) <input v-model.number="budget" type="number" min="0" step="any" /></label>
      <label>
        Rank by
        <select v-model="criterion">
          <option v-for="(label, value) in criteria" :key="value" :value>{{ label }}</option>
        </select>
      </label>
      <small class="muted">MSE is the mean squared error: variance plus squared bias.</small>
    </div>
    <template v-if="ranking">
      <BlockList :blocks="rankingBlocks(ranking, scenario.theory, scenario.costUnit)" />
      <BlockList v-if="ranking.verdict === 'unknown'" :blocks="noteBlocks(scenario.theory)" />
    </template>
    <p v-if="averaging">{{ averaging.reason }}</p>
  </div>
</template>

<style scoped>
input {
  width: 9em;
}
</style>
