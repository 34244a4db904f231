<script setup lang="ts">
import { init, type ECharts } from 'echarts'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import type { Chart } from '../../src-shared/views/charts/chart'
import { chartFormats, saveChart } from './save'

const { chart } = defineProps<{ chart: Chart }>()
const plot = useTemplateRef('plot')
let drawing: ECharts | undefined
let drawn: Chart | undefined
let isInView = false

function draw(): void {
  if (!drawing || drawn === chart) return
  drawing.setOption(chart.option, { notMerge: true })
  drawn = chart
}

// A live run changes every chart every second; those out of view catch up when they come into it.
const views = new IntersectionObserver((entries) => {
  isInView = entries.at(-1)!.isIntersecting
  if (isInView) draw()
})
// The first call comes once the element has a size, which ECharts needs.
const sizes = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0) return
  if (drawing) return drawing.resize()
  drawing = init(plot.value, null, { renderer: 'svg' })
  draw()
})

watch(
  () => chart,
  () => isInView && draw(),
)
onMounted(() => [sizes, views].forEach((observer) => observer.observe(plot.value!)))
onBeforeUnmount(() => {
  sizes.disconnect()
  views.disconnect()
  drawing?.dispose()
})
</script>

<template>
  <figure class="chart" :data-chart="chart.id">
    <div class="chart-head">
      <strong>{{ chart.title }}</strong>
      <button
        v-for="format in chartFormats"
        :key="format"
        type="button"
        class="small"
        :aria-label="`Save ${chart.title} as ${format.toUpperCase()}`"
        @click="saveChart(chart, format)"
      >
        {{ format.toUpperCase() }}
      </button>
    </div>
    <div ref="plot" class="chart-plot" role="img" :aria-label="chart.title" />
    <figcaption>{{ chart.caption }}</figcaption>
  </figure>
</template>

<style scoped>
.chart {
  margin: 0;
  min-width: 0;
}
.chart-head {
  display: flex;
  gap: 4px;
  align-items: center;
  margin-bottom: 6px;
}
.chart-head strong {
  flex: 1;
}
.chart-plot {
  height: 380px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 6px;
}
figcaption {
  margin-top: 6px;
  color: var(--muted);
  font-size: 13px;
}
</style>
