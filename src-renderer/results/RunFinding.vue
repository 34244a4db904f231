<script setup lang="ts">
import { computed } from 'vue'
import { findingOf } from '../../src-shared/results/finding'
import { infoOf } from '../../src-shared/results/selection'
import { factsOf } from '../../src-shared/views/report/tables'
import type { Run } from '../../src-shared/work/experiment/run'

const { run, scenario, budget } = defineProps<{ run: Run; scenario: number; budget?: number }>()
const sentences = computed(() => findingOf(run, scenario, budget))
const info = computed(() => infoOf(run, scenario))
</script>

<template>
  <section class="card" aria-label="Finding">
    <p class="lead">{{ sentences[0] }}</p>
    <ul v-if="sentences.length > 1">
      <li v-for="(sentence, at) in sentences.slice(1)" :key="at">{{ sentence }}</li>
    </ul>
    <p v-for="warning in info?.warnings" :key="warning" class="warning">{{ warning }}</p>
    <p v-if="info" class="muted">{{ factsOf(run, scenario) }}</p>
  </section>
</template>

<style scoped>
section {
  display: grid;
  gap: 6px;
  border-left: 4px solid var(--accent);
}
p,
ul {
  margin: 0;
}
ul {
  padding-left: 20px;
}
.lead {
  font-size: 15px;
}
</style>
