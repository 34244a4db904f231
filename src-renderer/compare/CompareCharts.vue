<script setup lang="ts">
import { computed, ref } from 'vue'
import { answersChart } from '../../src-shared/views/charts/answers'
import { estimatorGroups, overlayCharts } from '../../src-shared/views/charts/measured/overlay'
import type { Run } from '../../src-shared/work/experiment/run'
import ChartGrid from '../chart/ChartGrid.vue'
import { useTheme } from '../common/theme'
import ScenarioSelect from '../results/ScenarioSelect.vue'

const { runs } = defineProps<{ runs: Run[] }>()
const theme = useTheme()
const first = runs.find(({ results }) => results.length > 0)
const groups = estimatorGroups(runs)
const estimators = ref(groups[0])
const scenario = ref(0)
const charts = computed(() =>
  overlayCharts(runs, { scenario: scenario.value, estimators: estimators.value, theme: theme.value }),
)
const answers = computed(() => answersChart(runs, theme.value))
</script>

<template>
  <template v-if="first">
    <div class="toolbar" role="group" aria-label="What the charts show">
      <ScenarioSelect v-model="scenario" :run="first" />
      <label v-for="name in groups.flat()" :key="name"
        ><input v-model="estimators" type="checkbox" :value="name" /> {{ name }}</label
      >
    </div>
    <ChartGrid :charts />
  </template>
  <ChartGrid v-if="answers.length > 0" :charts="answers" />
</template>

<style scoped>
.toolbar {
  column-gap: 16px;
}
</style>
