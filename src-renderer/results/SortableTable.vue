<script setup lang="ts">
import { computed, ref } from 'vue'
import { isNumeric, textOf, type Cell, type Table } from '../../src-shared/report/blocks'

const { table } = defineProps<{ table: Table }>()
const sort = ref<{ column: number; sign: number }>()
const numeric = computed(() => table.columns.map((_, column) => isNumeric(table, column)))

/** Unknown figures go last, whichever the direction. */
function order(a: Cell, b: Cell, sign: number): number {
  if (typeof a === 'string' || typeof b === 'string')
    return sign * textOf(a).localeCompare(textOf(b), 'en', { numeric: true })
  if (a.value === null || b.value === null) return Number(a.value === null) - Number(b.value === null)
  return sign * (a.value - b.value)
}

const rows = computed(() => {
  const by = sort.value
  return by && by.column < table.columns.length
    ? table.rows.toSorted((a, b) => order(a[by.column], b[by.column], by.sign))
    : table.rows
})

const signOf = (column: number): number => (sort.value?.column === column ? sort.value.sign : 0)
const DIRECTIONS = ['descending', undefined, 'ascending'] as const
</script>

<template>
  <div class="sortable" role="group" tabindex="0" :aria-label="table.caption">
    <table>
      <caption>
        {{
          table.caption
        }}
      </caption>
      <thead>
        <tr>
          <th
            v-for="(title, column) in table.columns"
            :key="column"
            scope="col"
            :class="{ number: numeric[column] }"
            :aria-sort="DIRECTIONS[signOf(column) + 1]"
          >
            <button type="button" @click="sort = { column, sign: -signOf(column) || 1 }">{{ title }}</button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, at) in rows" :key="at">
          <td v-for="(cell, column) in row" :key="column" :class="{ number: numeric[column] }">{{ textOf(cell) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.sortable {
  overflow-x: auto;
}
table {
  width: 100%;
}
caption {
  padding-bottom: 4px;
  text-align: left;
  font-weight: 600;
}
td {
  padding-block: 3px;
}
td.number {
  white-space: nowrap;
}
th button {
  min-height: 24px;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: inherit;
}
[aria-sort='ascending'] button::after {
  content: ' ▲' / '';
}
[aria-sort='descending'] button::after {
  content: ' ▼' / '';
}
</style>
