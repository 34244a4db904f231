<script setup lang="ts">
import type { TablePreview } from '../../src-shared/work/analysis/reading'

const SHOWN_ROWS = 4
defineProps<{ preview: TablePreview }>()
</script>

<template>
  <div class="rows" tabindex="0" role="region" aria-label="The first rows">
    <table>
      <thead>
        <tr>
          <th v-for="(name, at) in preview.columns" :key="at" scope="col">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, line) in preview.rows.slice(0, SHOWN_ROWS)" :key="line">
          <td v-for="(cell, at) in row" :key="at">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.rows {
  overflow-x: auto;
  font-size: var(--small);
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
.rows :is(td, th) {
  padding-block: 2px;
}
</style>
