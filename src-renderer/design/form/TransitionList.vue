<script setup lang="ts">
import { computed } from 'vue'
import { asList } from './schema'
import ValueInput from './ValueInput.vue'

const MOST_SHOWN = 100
const COLUMNS = ['from', 'to', 'weight']
defineProps<{ title: string }>()
const value = defineModel<unknown>()
const rows = computed(() => asList(value.value).map(asList))
</script>

<template>
  <p v-if="rows.length > MOST_SHOWN" class="muted">
    {{ rows.length }} rows are too many for a grid; the JSON view shows them.
  </p>
  <div v-else class="whole">
    <div v-for="(row, x) in rows" :key="x" class="toolbar">
      <label v-for="(column, y) in COLUMNS" :key="column">
        {{ column }}
        <ValueInput
          :model-value="row[y]"
          :schema="{ default: 0 }"
          :aria-label="`${title} ${x}, ${column}`"
          @update:model-value="
            value = rows.with(
              x,
              COLUMNS.map((_, at) => (at === y ? $event : row[at]) ?? 0),
            )
          "
        />
      </label>
      <button type="button" class="small" :aria-label="`Remove ${title} ${x}`" @click="value = rows.toSpliced(x, 1)">
        Remove
      </button>
    </div>
    <button type="button" @click="value = [...rows, [0, 0, 0]]">Add a transition</button>
  </div>
</template>

<style scoped>
.toolbar {
  margin: 0 0 6px;
}
:deep(input) {
  width: 90px;
}
</style>
