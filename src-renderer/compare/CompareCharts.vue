<script setup lang="ts">
import { computed, ref } from 'vue'
import { overlayCharts } from '../../src-shared/charts/measured/overlay'
import type { Run } from '../../src-shared/experiment/run'
import { distinct } from '../../src-shared/report/selection'
import ChartGrid from '../chart/ChartGrid.vue'
import { useTheme } from '../common/theme'
import ScenarioSelect from '../results/ScenarioSelect.vue'

/** More curves than about this many hide one another. */
const CURVES_AT_FIRST = 6

const { runs } = defineProps<{ runs: Run[] }>()
const theme = useTheme()
const first = runs.find(({ results }) => results.length > 0)
const offered = distinct(runs.flatMap(({ results }) => results.map((row) => row.estimator)))
const estimators = ref(offered.slice(0, Math.ceil(CURVES_AT_FIRST / runs.length)))
const scenario = ref(0)
const charts = computed(() => overlayCharts(runs, { scenario: scenario.value, estimators: estimators.value, theme: theme.value }))
</script>

<template>
  <template v-if="first">
    <div class="toolbar" role="group" aria-label="What the charts show">
      <ScenarioSelect v-model="scenario" :run="first" />
      <label v-for="name in offered" :key="name"><input v-model="estimators" type="checkbox" :value="name" /> {{ name }}</label>
    </div>
    <ChartGrid :charts />
  </template>
</template>
