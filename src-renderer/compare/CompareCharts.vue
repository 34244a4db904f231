<script setup lang="ts">
import { computed, ref } from 'vue'
import { judgeAlike } from '../../src-shared/results/comparison/differences'
import { answersChart } from '../../src-shared/views/charts/answers'
import { estimatorGroups, overlayCharts } from '../../src-shared/views/charts/measured/overlay'
import type { Run } from '../../src-shared/work/experiment/run'
import ChartView from '../chart/ChartView.vue'
import { useTheme } from '../common/theme'
import ScenarioSelect from '../results/ScenarioSelect.vue'

const { runs } = defineProps<{ runs: Run[] }>()
const theme = useTheme()
const judging = runs.filter(({ results }) => results.length > 0)
/** Only like quantities share an axis. */
const overlaid = judging.filter((run) => judgeAlike(run, judging[0]))
const groups = estimatorGroups(overlaid)
const estimators = ref(groups[0])
const scenario = ref(0)
const wanted = ref('scaled-mse')
const charts = computed(() =>
  overlayCharts(overlaid, { scenario: scenario.value, estimators: estimators.value, theme: theme.value }),
)
const chart = computed(() => charts.value.find(({ id }) => id.startsWith(wanted.value)) ?? charts.value[0])

function toggle(name: string): void {
  const others = estimators.value.filter((other) => other !== name)
  estimators.value = others.length < estimators.value.length ? others : [...others, name]
}
</script>

<template>
  <ChartView v-for="each in answersChart(runs, theme)" :key="each.id" :chart="each" />
  <template v-if="overlaid.length > 1">
    <div class="toolbar" role="group" aria-label="What the chart shows">
      <select aria-label="Chart" :value="chart?.id" @change="wanted = ($event.target as HTMLSelectElement).value">
        <option v-for="{ id, title } in charts" :key="id" :value="id">{{ title }}</option>
      </select>
      <ScenarioSelect v-model="scenario" :run="overlaid[0]" />
      <button
        v-for="name in groups.flat()"
        :key="name"
        type="button"
        class="chip"
        :aria-pressed="estimators.includes(name)"
        @click="toggle(name)"
      >
        {{ name }}
      </button>
    </div>
    <ChartView v-if="chart" :chart />
  </template>
</template>
