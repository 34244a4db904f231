<script setup lang="ts">
import { computed } from 'vue'
import { colorsOf } from '../../src-shared/views/charts/colors'
import { useTheme } from '../common/theme'

const { all, shown } = defineProps<{ all: string[]; shown: string[] }>()
const emit = defineEmits<{ choose: [estimators: string[]] }>()
const theme = useTheme()
const colors = computed(() => colorsOf(shown, theme.value))

/** One that is switched on goes last, so that the others keep their colours. The last one stays on. */
function toggle(name: string): void {
  const next = shown.includes(name) ? shown.filter((other) => other !== name) : [...shown, name]
  if (next.length > 0) emit('choose', next)
}
</script>

<template>
  <div class="chips" role="group" aria-label="Estimators">
    <button
      v-for="name in all"
      :key="name"
      type="button"
      class="chip"
      :aria-pressed="shown.includes(name)"
      @click="toggle(name)"
    >
      <span class="dot" :style="{ background: colors.get(name), borderColor: colors.get(name) }" />{{ name }}
    </button>
    <button
      v-if="shown.length < all.length"
      type="button"
      class="small quiet"
      @click="emit('choose', [...new Set([...shown, ...all])])"
    >
      Show all
    </button>
  </div>
</template>

<style scoped>
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-1);
}
.dot {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 5px;
  border: 1px solid var(--control);
  border-radius: 50%;
}
</style>
