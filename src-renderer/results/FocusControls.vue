<script setup lang="ts">
import { computed } from 'vue'
import type { Choices } from '../../src-shared/results/choices'
import { figuresOf, type Figure, type Focus } from '../../src-shared/results/focus'
import {
  budgetsOf,
  budgetText,
  scenarioName,
  scenariosWithResults,
  sweptTitle,
} from '../../src-shared/results/selection'
import type { Run } from '../../src-shared/work/experiment/run'

const { run, focus } = defineProps<{ run: Run; focus: Focus }>()
const emit = defineEmits<{ choose: [changes: Choices] }>()
const TITLES: Record<Figure, string> = {
  mse: 'MSE',
  cost: 'At equal cost',
  bias: 'Bias',
  coverage: 'Coverage',
  mean: 'Mean',
}
const figures = computed(() => figuresOf(run))
const valueOf = (event: Event): string => (event.target as HTMLSelectElement).value
</script>

<template>
  <div class="controls">
    <div v-if="figures.length > 1" class="switch" role="group" aria-label="Judge by">
      <button
        v-for="figure in figures"
        :key="figure"
        type="button"
        :aria-pressed="figure === focus.figure"
        @click="emit('choose', { figure })"
      >
        {{ TITLES[figure] }}
      </button>
    </div>
    <label v-if="run.scenarios.length > 1">
      {{ sweptTitle(run) }}
      <select
        :value="focus.scenarios.length > 1 ? '' : focus.scenarios[0]"
        @change="emit('choose', { scenario: valueOf($event) ? Number(valueOf($event)) : undefined })"
      >
        <option value="">all</option>
        <option v-for="value in scenariosWithResults(run)" :key="value" :value>{{ scenarioName(run, value) }}</option>
      </select>
    </label>
    <label v-if="budgetsOf(run).length > 1">
      Budget
      <select :value="focus.budget" @change="emit('choose', { budget: Number(valueOf($event)) })">
        <option v-for="value in budgetsOf(run)" :key="value" :value>
          {{ budgetText(run, focus.scenarios[0], value) }}
        </option>
      </select>
    </label>
    <label v-if="focus.shown.length > 1 && (focus.figure === 'mse' || focus.figure === 'cost')">
      Baseline
      <select :value="focus.baseline" @change="emit('choose', { baseline: valueOf($event) })">
        <option v-for="name in focus.judged" :key="name" :value="name">{{ name }}</option>
      </select>
    </label>
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-4);
  align-items: center;
}
label {
  color: var(--muted);
}
select {
  max-width: 15em;
  margin-left: 2px;
  color: var(--text);
}
</style>
