<script setup lang="ts">
import { computed } from 'vue'
import type { ModelSpec } from '../../src-shared/models/model'
import { plain } from '../common/workbench'
import { diagramOf } from './diagram'

const { model } = defineProps<{ model: ModelSpec }>()
const diagram = computed(() => diagramOf(plain(model)))
</script>

<template>
  <svg v-if="diagram" class="card" viewBox="-155 -150 310 300" role="img" aria-label="Diagram of the model">
    <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="7" markerHeight="7" orient="auto">
      <path d="M0 0L8 4L0 8z" />
    </marker>
    <path v-for="edge in diagram.edges" :key="edge.path" class="edge" :d="edge.path" marker-end="url(#arrow)" />
    <text v-for="edge in diagram.edges" :key="edge.path" class="weight" :x="edge.x" :y="edge.y">{{ edge.weight }}</text>
    <g v-for="(node, index) in diagram.nodes" :key="index">
      <circle :cx="node.x" :cy="node.y" :r="diagram.radius" />
      <text :x="node.x" :y="node.y">{{ node.name }}</text>
      <text class="weight" :x="node.x" :y="node.noteY">{{ node.note }}</text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  padding: 0;
}
marker {
  fill: var(--muted);
}
.edge {
  fill: none;
  stroke: var(--muted);
}
circle {
  fill: var(--tint);
  stroke: var(--accent);
}
text {
  fill: var(--text);
  font-size: 11px;
  text-anchor: middle;
  dominant-baseline: central;
}
.weight {
  stroke: var(--surface);
  stroke-width: 4px;
  paint-order: stroke;
  font-size: 10px;
}
</style>
