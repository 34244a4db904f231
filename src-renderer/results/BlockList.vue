<script setup lang="ts">
import type { Block } from '../../src-shared/report/blocks'
import ChartView from '../chart/ChartView.vue'
import SortableTable from './SortableTable.vue'

defineProps<{ blocks: Block[] }>()
</script>

<template>
  <div class="blocks stack">
    <template v-for="(block, at) in blocks" :key="at">
      <SortableTable v-if="block.type === 'table'" :table="block" />
      <ChartView v-else-if="block.type === 'chart'" :chart="block.chart" />
      <ul v-else-if="block.type === 'list'">
        <li v-for="item in block.items" :key="item">{{ item }}</li>
      </ul>
      <h2 v-else-if="block.type === 'heading'">{{ block.text }}</h2>
      <pre v-else-if="block.type === 'code'">{{ block.text }}</pre>
      <p v-else>{{ block.text }}</p>
    </template>
  </div>
</template>

<style scoped>
.blocks > * {
  margin: 0;
}
pre {
  white-space: pre-wrap;
}
</style>
