<script setup lang="ts">
import { computed } from 'vue'
import { formatInterval, formatLevel, formatToPrecision } from '../../src-shared/base/format'
import report from '../../src-shared/views/report/kinds/estimate'
import type { EstimateRun } from '../../src-shared/work/live/run'
import ChartView from '../chart/ChartView.vue'
import { useAttempt } from '../common/attempt'
import { useTheme } from '../common/theme'
import { call } from '../common/workbench'
import BlockList from '../results/BlockList.vue'

const { run } = defineProps<{ run: EstimateRun }>()
const theme = useTheme()
const charts = computed(() => report.charts(run, theme.value))
const { problem, attempt } = useAttempt()
</script>

<template>
  <div class="stack">
    <section class="card">
      <p v-if="run.outcome.estimate !== null" class="answer">
        <strong>{{ formatToPrecision(run.outcome.estimate, run.outcome.se) }}</strong>
        <span v-if="run.outcome.se !== null" class="muted"
          >{{ formatLevel(run.confidence) }} interval: {{ formatInterval(run.outcome.low, run.outcome.high) }}</span
        >
      </p>
      <BlockList :blocks="report.summary(run)" />
      <div v-if="run.status === 'running'" class="toolbar">
        <button type="button" @click="attempt(() => call('estimates.stop', { id: run.id }))">
          Stop and keep the answer
        </button>
        <progress :value="run.seconds" :max="run.design.seconds" aria-label="Time used" />
      </div>
      <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    </section>
    <ChartView v-for="chart in charts" :key="chart.id" :chart />
  </div>
</template>

<style scoped>
.answer {
  display: flex;
  flex-wrap: wrap;
  gap: 0 16px;
  align-items: baseline;
  margin: 0 0 8px;
  font-size: 16px;
  font-variant-numeric: tabular-nums;
}
.answer strong {
  font-size: 32px;
}
.card > .toolbar {
  margin: 12px 0 0;
}
progress {
  flex: 1;
}
</style>
