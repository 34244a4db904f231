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
/** What the reader has switched on and off in the legend. */
let selected: Record<string, boolean> = {}

function draw(): void {
  if (!drawing || drawn === chart) return
  drawing.setOption(
    { ...chart.option, backgroundColor: 'transparent', legend: { ...chart.option.legend, selected } },
    { notMerge: true },
  )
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
  drawing.on('legendselectchanged', (event) => void (selected = (event as { selected: typeof selected }).selected))
  draw()
})

const save = (format: (typeof chartFormats)[number]): Promise<boolean> => saveChart(chart, format, selected)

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
  <figure class="chart card" :data-chart="chart.id">
    <figcaption>
      <div class="chart-head">
        <strong>{{ chart.title }}</strong>
        <slot />
        <button
          v-for="format in chartFormats"
          :key="format"
          type="button"
          class="bare save"
          :aria-label="`Save ${chart.title} as ${format.toUpperCase()}`"
          @click="save(format)"
        >
          {{ format.toUpperCase() }}
        </button>
      </div>
      <p class="muted">{{ chart.caption }}</p>
    </figcaption>
    <div
      ref="plot"
      class="chart-plot"
      role="img"
      :aria-label="chart.title"
      :style="{ height: `${chart.height ?? 340}px` }"
    />
  </figure>
</template>

<style scoped>
.chart {
  margin: 0;
  min-width: 0;
}
.chart-head {
  display: flex;
  gap: 2px;
  align-items: center;
}
.chart-head strong {
  flex: 1;
}
button.save {
  min-height: 24px;
  padding: 0 5px;
  color: var(--muted);
  font-size: 11px;
}
button.save:hover {
  color: var(--accent);
}
figcaption p {
  margin: 0 0 4px;
  font-size: 12.5px;
}
.chart-plot {
  overflow: hidden;
}
</style>
