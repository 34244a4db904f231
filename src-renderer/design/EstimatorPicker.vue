<script setup lang="ts">
import katex from 'katex'
import type { EstimatorInfo } from '../../src-shared/estimators/estimate'
import type { Study } from '../../src-shared/experiment/question'

const { estimators, study } = defineProps<{ estimators: EstimatorInfo[]; study: Study | null }>()
const chosen = defineModel<string[]>({ required: true })
const mathOf = (formula: string): string => katex.renderToString(formula, { output: 'mathml' })
</script>

<template>
  <label v-for="{ id, summary, formula } in estimators" :key="id" :class="{ muted: study?.whyNot(id) }">
    <span
      ><input v-model="chosen" type="checkbox" :value="id" :disabled="!!study?.whyNot(id) && !chosen.includes(id)" />
      <b>{{ id }}</b></span
    >
    <span>{{ study?.whyNot(id) ? `Does not apply: ${study.whyNot(id)}` : summary }}</span>
    <span class="formula" v-html="mathOf(formula)" />
  </label>
</template>

<style scoped>
label {
  display: grid;
  grid-template-columns: 190px minmax(0, 1fr);
  gap: 2px 10px;
  padding: 6px 0;
  border-top: 1px solid var(--border);
}
.formula {
  grid-column: 2;
}
</style>
