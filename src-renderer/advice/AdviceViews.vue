<script setup lang="ts">
import { ref } from 'vue'
import type { ScenarioTheory } from '../../src-shared/api/theory'
import { noteBlocks, theoryBlocks } from '../../src-shared/views/report/theory-blocks'
import BlockList from '../results/BlockList.vue'
import EstimatorRanking from './EstimatorRanking.vue'
import ProcessorPlan from './ProcessorPlan.vue'

const { scenario, processors } = defineProps<{ scenario: ScenarioTheory; processors: number }>()
const plans = ref(processors > 1)
</script>

<template>
  <div class="toolbar">
    <div class="switch" role="group" aria-label="Advice for">
      <button type="button" :aria-pressed="!plans" @click="plans = false">One run</button>
      <button type="button" :aria-pressed="plans" @click="plans = true">Many processors</button>
    </div>
    <slot />
  </div>
  <KeepAlive>
    <ProcessorPlan v-if="plans" :scenario :first-processors="processors > 1 ? processors : 1000" />
    <EstimatorRanking v-else :scenario />
  </KeepAlive>
  <details class="fold">
    <summary>The coefficients behind this</summary>
    <BlockList
      :blocks="[...theoryBlocks(scenario.theory, scenario.quantity, scenario.costUnit), ...noteBlocks(scenario.theory)]"
    />
  </details>
</template>
