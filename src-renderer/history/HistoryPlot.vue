<script setup lang="ts">
import { computed, ref } from 'vue'
import { historyChart } from '../../src-shared/views/charts/history'
import ChartView from '../chart/ChartView.vue'
import { useTheme } from '../common/theme'
import { differingIn, type Line } from './lines'

const { lines } = defineProps<{ lines: Line[] }>()
const theme = useTheme()
const [wantedQuantity, wantedLabel] = [ref(''), ref('')]

const nameOf = ({ headline }: Line): string => `${headline!.quantity}${headline!.unit && ` (${headline!.unit})`}`
const withNumber = (runs: Line[], label: string): Line[] =>
  runs.filter(({ parameters }) => typeof parameters.get(label)?.value === 'number')

/** Each quantity whose runs differ in a number, the one with most runs first. */
const groups = computed(() =>
  [
    ...Map.groupBy(
      lines.filter(({ headline }) => headline?.value != null),
      nameOf,
    ),
  ]
    .map(([quantity, runs]) => ({
      quantity,
      runs,
      columns: differingIn(runs).filter(({ label }) => withNumber(runs, label).length > 1),
    }))
    .filter(({ columns }) => columns.length > 0)
    .sort((a, b) => b.runs.length - a.runs.length),
)
const group = computed(() => groups.value.find(({ quantity }) => quantity === wantedQuantity.value) ?? groups.value[0])
const column = computed(
  () => group.value.columns.find(({ label }) => label === wantedLabel.value) ?? group.value.columns[0],
)

const chart = computed(() => {
  const { label } = column.value
  const points = withNumber(group.value.runs, label).map(({ id, parameters, headline }) => ({
    id,
    parameter: parameters.get(label)!.value as number,
    value: headline!.value!,
    se: headline!.se,
  }))
  return historyChart(points, { quantity: group.value.quantity, parameter: label }, theme.value)
})
const textOf = ({ target }: Event): string => (target as HTMLSelectElement).value
</script>

<template>
  <p v-if="groups.length === 0" class="empty">A plot needs two runs of one quantity that differ in a number.</p>
  <section v-else aria-label="Plot">
    <div class="toolbar">
      <select aria-label="Result to plot" :value="group.quantity" @change="wantedQuantity = textOf($event)">
        <option v-for="{ quantity } in groups" :key="quantity" :value="quantity">{{ quantity }}</option>
      </select>
      against
      <select aria-label="Parameter to plot against" :value="column.label" @change="wantedLabel = textOf($event)">
        <option v-for="{ label } in group.columns" :key="label" :value="label">{{ label }}</option>
      </select>
      <small class="muted">Of the runs on this page, or of those ticked.</small>
    </div>
    <ChartView :chart />
  </section>
</template>

<style scoped>
.toolbar {
  margin: 0 0 var(--space-2);
}
</style>
