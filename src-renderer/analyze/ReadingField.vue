<script setup lang="ts">
import { computed } from 'vue'
import type { FormField } from './fields'
import { entries, kind, preview } from './form'

const { field } = defineProps<{ field: FormField }>()
const DEFAULTS = { confidence: 0.95, precision: 0.05 }
const proposed = computed(() => {
  const proposal: Record<string, unknown> = { ...DEFAULTS, ...(kind.value !== 'study' && preview.value?.reading) }
  return String(proposal[field.name] ?? '')
})
</script>

<template>
  <label class="field">
    {{ field.label }}
    <select
      v-if="field.choices"
      :value="entries[field.name] ?? ''"
      @change="entries[field.name] = ($event.target as HTMLSelectElement).value"
    >
      <option value="">automatic{{ proposed && ` (${proposed})` }}</option>
      <option v-for="choice in field.choices" :key="choice">{{ choice }}</option>
    </select>
    <input
      v-else
      v-model="entries[field.name]"
      :list="field.number ? undefined : 'table-columns'"
      :placeholder="proposed"
      spellcheck="false"
    />
  </label>
</template>
