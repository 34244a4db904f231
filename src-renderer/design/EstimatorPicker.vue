<script setup lang="ts">
import katex from 'katex'
import type { EstimatorInfo, Study } from '../../src-shared/questions/contract/question'

const { estimators, study } = defineProps<{ estimators: EstimatorInfo[]; study: Study | null }>()
const chosen = defineModel<string[]>({ required: true })
const mathOf = (formula: string): string => katex.renderToString(`\\displaystyle ${formula}`, { output: 'mathml' })
const aboutOf = ({ id, summary }: EstimatorInfo): string =>
  study?.whyNot(id) ? `Does not apply: ${study.whyNot(id)}` : summary
</script>

<template>
  <div class="choices">
    <label v-for="each in estimators" :key="each.id" :title="aboutOf(each)" :class="{ muted: study?.whyNot(each.id) }">
      <input
        v-model="chosen"
        type="checkbox"
        :value="each.id"
        :disabled="!!study?.whyNot(each.id) && !chosen.includes(each.id)"
      />
      {{ each.id }}
    </label>
  </div>
  <details class="fold">
    <summary>What each one does</summary>
    <div v-for="each in estimators" :key="each.id" class="about">
      <span
        ><b>{{ each.id }}</b> {{ aboutOf(each) }}</span
      >
      <span class="formula" v-html="mathOf(each.formula)" />
    </div>
  </details>
</template>

<style scoped>
.choices {
  margin-bottom: var(--space-2);
  columns: 180px;
}
label {
  display: block;
  line-height: 26px;
}
.about {
  display: flex;
  flex-wrap: wrap;
  gap: 2px var(--space-4);
  align-items: center;
  padding: var(--space-2) 0;
  border-top: 1px solid var(--border);
}
.about > :first-child {
  flex: 1 1 300px;
}
.formula {
  margin-left: auto;
}
</style>
