<script setup lang="ts">
import { computed } from 'vue'
import type { RunQuery } from '../../src-shared/api/runs'
import HistoryRow from './HistoryRow.vue'
import type { Column, Line } from './lines'

type Order = Pick<RunQuery, 'sort' | 'parameter' | 'descending'>

const { lines, columns, order } = defineProps<{ lines: Line[]; columns: Column[]; order: Order }>()
const emit = defineEmits<{ sort: [order: Order]; star: [id: number, starred: boolean] }>()
const selected = defineModel<Line[]>({ required: true })

const heads = computed((): (Omit<Order, 'descending'> & { title: string })[] => [
  { sort: 'name', title: 'Name' },
  { sort: 'result', title: 'Result' },
  ...columns.map(({ path, label }) => ({ sort: 'parameter' as const, parameter: path, title: label })),
  { sort: 'created', title: 'When' },
])
const isSortedBy = ({ sort, parameter }: Omit<Order, 'descending'>): boolean =>
  order.sort === sort && order.parameter === parameter
const isSelected = (line: Line): boolean => selected.value.some(({ id }) => id === line.id)
const allAreSelected = computed(() => lines.every(isSelected))

function select(some: Line[], wanted: boolean): void {
  const others = selected.value.filter(({ id }) => !some.some((line) => line.id === id))
  selected.value = wanted ? [...others, ...some] : others
}
</script>

<template>
  <table :style="{ minWidth: `${640 + 96 * columns.length}px` }">
    <thead>
      <tr>
        <th class="id">
          <label>
            <input
              type="checkbox"
              aria-label="Select all"
              :checked="allAreSelected"
              @change="select(lines, !allAreSelected)"
            />
            Run
          </label>
        </th>
        <th
          v-for="head in heads"
          :key="head.title"
          :class="[head.sort, { number: /parameter|created/.test(head.sort) }]"
          :aria-sort="!isSortedBy(head) ? undefined : order.descending ? 'descending' : 'ascending'"
        >
          <button
            type="button"
            class="bare"
            @click="
              emit('sort', {
                sort: head.sort,
                parameter: head.parameter,
                descending: isSortedBy(head) && !order.descending,
              })
            "
          >
            {{ head.title }}
          </button>
        </th>
      </tr>
    </thead>
    <tbody>
      <HistoryRow
        v-for="line in lines"
        :key="line.id"
        :model-value="isSelected(line)"
        :line
        :columns
        @update:model-value="select([line], $event)"
        @star="emit('star', line.id, $event)"
      />
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  table-layout: fixed;
}
th {
  vertical-align: middle;
}
th button {
  min-height: 24px;
  text-align: inherit;
  overflow-wrap: anywhere;
}
.id {
  width: 98px;
}
.result {
  width: 26%;
}
.parameter {
  width: 96px;
}
.created {
  width: 124px;
}
[aria-sort='ascending'] button::after {
  content: ' ↑' / '';
}
[aria-sort='descending'] button::after {
  content: ' ↓' / '';
}
</style>
