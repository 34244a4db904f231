<script setup lang="ts">
import { useId, useTemplateRef } from 'vue'

const { tabs } = defineProps<{ label: string; tabs: string[] }>()
const chosen = defineModel<string>({ required: true })
const list = useTemplateRef('list')
const id = useId()

function move(step: number): void {
  const next = (tabs.indexOf(chosen.value) + step + tabs.length) % tabs.length
  chosen.value = tabs[next]
  list.value!.querySelectorAll('button')[next].focus()
}
</script>

<template>
  <div ref="list" role="tablist" :aria-label="label" @keydown.left.prevent="move(-1)" @keydown.right.prevent="move(1)">
    <button
      v-for="tab in tabs"
      :key="tab"
      type="button"
      role="tab"
      :aria-selected="tab === chosen"
      :aria-controls="id"
      :tabindex="tab === chosen ? 0 : -1"
      @click="chosen = tab"
    >
      {{ tab }}
    </button>
  </div>
  <div :id role="tabpanel" class="stack" :aria-label="chosen"><slot /></div>
</template>

<style scoped>
[role='tablist'] {
  display: flex;
  flex-wrap: wrap;
  border-bottom: 1px solid var(--border);
}
button {
  margin-bottom: -1px;
  padding: 6px 11px;
  border: 0;
  border-bottom: 3px solid transparent;
  border-radius: 0;
  background: none;
}
[role='tab']:hover:enabled {
  border-color: var(--border);
}
button[role='tab'][aria-selected='true']:enabled {
  border-color: var(--accent);
  color: var(--accent);
}
</style>
