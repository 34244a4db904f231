<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../src-shared/base/format'
import type { Law } from '../../../src-shared/math/random/law'
import { sketchLaw } from '../../../src-shared/math/random/sketch'

const [WIDTH, HEIGHT] = [104, 34]
const MOST_SPIKES = 200
const { law } = defineProps<{ law: Law }>()

const drawing = computed(() => {
  const { discrete, points } = sketchLaw(law)
  const from = Math.min(0, points[0][0])
  const to = Math.max(points.at(-1)![0] * (discrete ? 1.2 : 1), from + Number.MIN_VALUE)
  const top = points.reduce((most, [, height]) => Math.max(most, height), 0)
  const across = (x: number): number => (WIDTH * (x - from)) / (to - from)
  const placed = points
    .filter((_, at) => at % Math.ceil(points.length / MOST_SPIKES) === 0)
    .map(([x, height]) => [across(x), HEIGHT * (1 - height / top)])
  if (!placed.flat().every(Number.isFinite)) return null
  const path = discrete
    ? placed.map(([x, y]) => `M${x} ${HEIGHT}V${y}`).join('')
    : `M${placed[0][0]} ${HEIGHT}L${placed.join('L')}V${HEIGHT}`
  return { path, mean: Math.min(WIDTH, across(law.mean)) }
})
const moments = computed(() => `mean ${formatNumber(law.mean, 3)}, sd ${formatNumber(Math.sqrt(law.variance), 3)}`)
</script>

<template>
  <figure>
    <svg v-if="drawing" :width="WIDTH" :height="HEIGHT" role="img" aria-label="Shape of the law">
      <path class="shape" :d="drawing.path" />
      <path class="axis" :d="`M0 ${HEIGHT}H${WIDTH}M${drawing.mean} ${HEIGHT + 3}v-8`" />
    </svg>
    <figcaption class="muted">{{ moments }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  width: 112px;
  white-space: nowrap;
  margin: 4px 0 0;
  font-size: 11px;
}
svg {
  display: block;
  margin-bottom: 2px;
  overflow: visible;
}
.shape {
  fill: var(--tint);
  stroke: var(--accent);
  stroke-width: 1.5;
}
.axis {
  stroke: var(--muted);
}
</style>
