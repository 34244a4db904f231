<script setup lang="ts">
import { computed, ref } from 'vue'
import { UNITS, type AnalysisRun } from '../../src-shared/analysis/analysis'
import { answersAtCut } from '../../src-shared/analysis/truncation'
import { cutOf, diagnosticCharts, traceChart } from '../../src-shared/charts/analysis'
import { formatNumber } from '../../src-shared/format'
import { answersTable, detailBlocks, verdictBlocks } from '../../src-shared/report/kinds/analysis'
import ChartGrid from '../chart/ChartGrid.vue'
import ChartView from '../chart/ChartView.vue'
import { useTheme } from '../common/theme'
import BlockList from '../results/BlockList.vue'

const { run } = defineProps<{ run: AnalysisRun }>()
const theme = useTheme()
const digest = computed(() => run.outcome.digest)
const deletedBlocks = ref(Math.round(cutOf(run) / digest.value.width))
const cut = computed(() => deletedBlocks.value * digest.value.width)
const atCut = computed(() =>
  answersTable(
    'With this warm-up deleted',
    answersAtCut('chosen-cut', digest.value, cut.value, run.confidence),
    run.confidence,
  ),
)
const charts = computed(() => diagnosticCharts(run, theme.value))
</script>

<template>
  <div class="stack">
    <section class="card verdict"><BlockList :blocks="verdictBlocks(run)" /></section>
    <div class="cut">
      <ChartView :chart="traceChart(run, theme, cut)" />
      <section class="card stack">
        <label class="field">
          Warm-up to delete: {{ formatNumber(cut, 5) }} {{ UNITS[run.outcome.kind] }}
          <input
            v-model.number="deletedBlocks"
            type="range"
            min="0"
            :max="Math.floor(0.9 * digest.strands[0].weights.length)"
          />
        </label>
        <BlockList :blocks="[atCut]" />
        <span class="muted"
          >Move the cut to see how much the answer depends on it. The stored answer does not change.</span
        >
      </section>
    </div>
    <ChartGrid :charts />
    <BlockList :blocks="detailBlocks(run)" />
  </div>
</template>

<style scoped>
input {
  padding: 0;
}
.verdict :deep(p:first-child) {
  font-size: 16px;
}
.cut {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 470px), 1fr));
  gap: 20px;
}
</style>
