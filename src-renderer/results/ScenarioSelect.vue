<script setup lang="ts">
import type { Run } from '../../src-shared/experiment/run'
import { scenarioLabel } from '../../src-shared/report/selection'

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
