<script setup lang="ts">
import { computed } from 'vue'
import { asList } from './schema'
import ValueInput from './ValueInput.vue'

const MOST_SHOWN = 25
const { title, labels } = defineProps<{
  title: string
  /** Given when something else sets the size. */ labels?: string[]
}>()
const value = defineModel<unknown>()
const rows = computed(() => asList(value.value).map(asList))
const labelOf = (index: number): string => labels?.[index] ?? String(index)

function resize(size: number): void {
  value.value = Array.from({ length: size }, (_, x) => Array.from({ length: size }, (_, y) => rows.value[x]?.[y] ?? 0))
}
</script>

<template>
  <p v-if="rows.length > MOST_SHOWN" class="muted">
    {{ rows.length }} rows are too many for a grid; the JSON view shows them.
  </p>
  <div v-else class="matrix">
    <table v-if="rows.length">
      <tbody>
        <tr>
          <th class="muted">from ╲ to</th>
          <th v-for="(_, y) in rows" :key="y" scope="col">{{ labelOf(y) }}</th>
        </tr>
        <tr v-for="(row, x) in rows" :key="x">
          <th scope="row">{{ labelOf(x) }}</th>
          <td v-for="(cell, y) in row" :key="y">
            <ValueInput
              :model-value="cell"
              :schema="{ default: 0 }"
              :aria-label="`${title} from ${labelOf(x)} to ${labelOf(y)}`"
              @update:model-value="value = rows.with(x, row.with(y, $event ?? 0))"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <div v-if="!labels" class="toolbar">
      <button type="button" @click="resize(rows.length + 1)">Add a state</button>
      <button type="button" :disabled="rows.length < 2" @click="resize(rows.length - 1)">Remove the last</button>
    </div>
  </div>
</template>

<style scoped>
.matrix {
  width: 100%;
  overflow-x: auto;
}
th,
td {
  padding: 2px 4px;
  border: 0;
  font-weight: 400;
  white-space: nowrap;
}
:deep(input) {
  width: 70px;
  max-width: none;
}
</style>
