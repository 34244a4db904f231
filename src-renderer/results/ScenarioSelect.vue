<script setup lang="ts">
import { scenarioLabel } from '../../src-shared/results/selection'
import type { Run } from '../../src-shared/work/experiment/run'

defineProps<{ run: Run }>()
const scenario = defineModel<number>({ required: true })
</script>

<template>
  <label v-if="run.scenarios.length > 1">
    Scenario
    <select v-model="scenario">
      <option v-for="{ index } in run.scenarios" :key="index" :value="index">{{ scenarioLabel(run, index) }}</option>
    </select>
  </label>
</template>
