<script setup lang="ts">
import { computed } from 'vue'
import type { Block } from '../../src-shared/views/report/blocks'
import ChartGrid from '../chart/ChartGrid.vue'
import SortableTable from './SortableTable.vue'

const { blocks } = defineProps<{
  blocks: Block[]
  /** Puts each run of text and tables on a card. */ cards?: boolean
}>()

/** Neighbouring charts share a grid, and whatever lies between them shares a card. */
const groups = computed(() => {
  const found: Block[][] = []
  for (const [at, block] of blocks.entries()) {
    if (at === 0 || (block.type === 'chart') !== (blocks[at - 1].type === 'chart')) found.push([])
    found.at(-1)!.push(block)
  }
  return found
})
</script>

<template>
  <div class="stack">
    <template v-for="(group, place) in groups" :key="place">
      <ChartGrid
        v-if="group[0].type === 'chart'"
        :charts="group.flatMap((block) => (block.type === 'chart' ? block.chart : []))"
      />
      <div v-else class="blocks stack" :class="{ card: cards }">
        <template v-for="(block, at) in group" :key="at">
          <SortableTable v-if="block.type === 'table'" :table="block" />
          <ul v-else-if="block.type === 'list'">
            <li v-for="item in block.items" :key="item">{{ item }}</li>
          </ul>
          <h2 v-else-if="block.type === 'heading'">{{ block.text }}</h2>
          <pre v-else-if="block.type === 'code'">{{ block.text }}</pre>
          <p v-else-if="block.type === 'paragraph'">{{ block.text }}</p>
        </template>
      </div>
    </template>
  </div>
</template>

<style scoped>
.blocks > * {
  margin: 0;
}
p,
li,
pre {
  overflow-wrap: anywhere;
}
pre {
  padding: 8px 12px;
  border-radius: 6px;
  background: var(--background);
  white-space: pre-wrap;
}
</style>
