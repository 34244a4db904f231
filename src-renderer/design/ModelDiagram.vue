<script setup lang="ts">
import { computed } from 'vue'
import { asList, asRecord } from './form/schema'
import { linksOf, nodeNames } from './model-parts'

const MOST_NODES = 12
const RADIUS = 21
const { model } = defineProps<{ model: Record<string, unknown> }>()

/** Nodes sit on a ring; `dx, dy` points away from its centre. */
const nodes = computed(() =>
  linksOf(model).map((row, index, all) => {
    const angle = Math.PI + (2 * Math.PI * index) / all.length
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)]
    const weights = row.map((weight) => (typeof weight === 'number' ? weight : 0))
    const leaves = model.routing ? +(1 - weights.reduce((sum, weight) => sum + weight, 0)).toFixed(6) : 0
    const notes = [
      asRecord(asList(model.stations)[index]).arrival && 'in',
      leaves > 0 && `out ${leaves}`,
      weights[index] > 0 && `↻ ${weights[index]}`,
    ]
    return {
      x: 105 * dx,
      y: 100 * dy,
      dy,
      weights,
      name: nodeNames(model)?.[index] ?? String(index),
      note: notes.filter(Boolean).join(', '),
    }
  }),
)

/** Arrows bow to one side, so that the two directions do not overlap. */
const edges = computed(() =>
  nodes.value.flatMap((from) =>
    nodes.value.flatMap((to, index) => {
      if (to === from || !(from.weights[index] > 0)) return []
      const length = Math.hypot(to.x - from.x, to.y - from.y)
      const [ux, uy] = [(to.x - from.x) / length, (to.y - from.y) / length]
      const at = (along: number, aside: number): number[] => [
        from.x + ux * along + uy * aside,
        from.y + uy * along - ux * aside,
      ]
      const [x, y] = at(length * 0.55, 12)
      return {
        x,
        y,
        weight: +from.weights[index].toPrecision(3),
        path: `M${at(RADIUS, 5)} Q${at(length / 2, 16)} ${at(length - RADIUS - 1, 5)}`,
      }
    }),
  ),
)
</script>

<template>
  <svg
    v-if="nodes.length && nodes.length <= MOST_NODES"
    class="card"
    viewBox="-150 -145 300 290"
    role="img"
    aria-label="Diagram of the model"
  >
    <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="7" markerHeight="7" orient="auto">
      <path d="M0 0L8 4L0 8z" />
    </marker>
    <path v-for="edge in edges" :key="edge.path" class="edge" :d="edge.path" marker-end="url(#arrow)" />
    <text v-for="edge in edges" :key="edge.path" class="weight" :x="edge.x" :y="edge.y">{{ edge.weight }}</text>
    <g v-for="(node, index) in nodes" :key="index">
      <circle :cx="node.x" :cy="node.y" :r="RADIUS" />
      <text :x="node.x" :y="node.y">{{ node.name }}</text>
      <text class="weight" :x="node.x" :y="node.y + (node.dy < -0.01 ? -31 : 31)">{{ node.note }}</text>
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
