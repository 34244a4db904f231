<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue'
import { cutOf, diagnosticCharts, traceChart } from '../../src-shared/views/charts/analysis'
import { detailBlocks, verdictBlocks } from '../../src-shared/views/report/kinds/analysis'
import type { AnalysisRun } from '../../src-shared/work/analysis/analysis'
import ChartGrid from '../chart/ChartGrid.vue'
import ChartView from '../chart/ChartView.vue'
import { useTheme } from '../common/theme'
import BlockList from '../results/BlockList.vue'
import CutControl from './CutControl.vue'

const { run } = defineProps<{ run: AnalysisRun }>()
const theme = useTheme()
const cut = ref(0)
watchEffect(() => (cut.value = cutOf(run)))
const charts = computed(() => diagnosticCharts(run, theme.value))
</script>

<template>
  <div class="stack">
    <section class="card verdict"><BlockList :blocks="verdictBlocks(run)" /></section>
    <div class="cut">
      <ChartView :chart="traceChart(run, theme, cut)" />
      <CutControl v-model="cut" :run />
    </div>
    <ChartGrid :charts />
    <BlockList :blocks="detailBlocks(run)" />
  </div>
</template>

<style scoped>
.verdict :deep(p:first-child) {
  font-size: 16px;
}
.cut {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 470px), 1fr));
  gap: 20px;
}
</style>
