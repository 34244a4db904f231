<script setup lang="ts">
import katex from 'katex'
import type { EstimatorInfo, Study } from '../../src-shared/questions/contract/question'

const { estimators, study } = defineProps<{ estimators: EstimatorInfo[]; study: Study | null }>()
const chosen = defineModel<string[]>({ required: true })
const mathOf = (formula: string): string => katex.renderToString(`\\displaystyle ${formula}`, { output: 'mathml' })
</script>

<template>
  <label v-for="{ id, summary, formula } in estimators" :key="id" :class="{ muted: study?.whyNot(id) }">
    <span class="about"
      ><span class="name"
        ><input v-model="chosen" type="checkbox" :value="id" :disabled="!!study?.whyNot(id) && !chosen.includes(id)" />
        <b>{{ id }}</b></span
      >
      <span>{{ study?.whyNot(id) ? `Does not apply: ${study.whyNot(id)}` : summary }}</span></span
    >
    <span class="formula" v-html="mathOf(formula)" />
  </label>
</template>

<style scoped>
label {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 16px;
  align-items: center;
  padding: 7px 0;
  border-top: 1px solid var(--border);
}
.about {
  flex: 1 1 300px;
  padding-left: 20px;
}
.about > * {
  display: block;
}
input {
  width: 13px;
  margin-right: 7px;
}
.name {
  margin-left: -20px;
}
.formula {
  margin-left: auto;
  font-size: 15px;
}
</style>
