<script setup lang="ts">
import type { Chart } from '../../src-shared/views/charts/chart'
import ChartView from './ChartView.vue'

defineProps<{ charts: Chart[] }>()
</script>

<template>
  <div class="chart-grid">
    <ChartView v-for="chart in charts" :key="chart.id" :chart />
  </div>
</template>

<style scoped>
.chart-grid {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(470px, 40%)), 1fr));
  gap: 20px;
}
.chart-grid > :last-child:nth-child(odd) {
  grid-column: 1 / -1;
}
</style>
