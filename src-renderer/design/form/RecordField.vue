<script setup lang="ts">
import { computed, ref, useId } from 'vue'
import { asRecord, initialValue, withField, type Schema } from './schema'

const { entry, path, suggestions = [] } = defineProps<{ entry: Schema; path: string; suggestions?: string[] }>()
const value = defineModel<unknown>()
const entries = computed(() => asRecord(value.value))
const name = ref('')
const list = useId()

function set(key: string, item: unknown): void {
  const changed = withField(value.value, key, item)
  value.value = Object.keys(changed).length ? changed : undefined
  name.value = ''
}
</script>

<template>
  <div v-for="(item, key) in entries" :key class="row">
    <slot :item :label="key" :set="(changed: unknown) => set(key, changed ?? '')" />
    <button type="button" :aria-label="`Remove ${key}`" @click="set(key, undefined)">Remove</button>
  </div>
  <div class="row new">
    <input
      v-model.trim="name"
      :list
      :aria-label="`New entry of ${path}`"
      :placeholder="suggestions.length ? 'Pick or type a path' : 'A new name'"
      size="28"
    />
    <datalist :id="list"><option v-for="suggestion in suggestions" :key="suggestion" :value="suggestion" /></datalist>
    <button
      type="button"
      :disabled="!name || name in entries"
      :aria-label="`Add to ${path}`"
      @click="set(name, initialValue(entry))"
    >
      Add
    </button>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  gap: 8px;
  align-items: start;
}
.row:not(.new) > button {
  margin-top: 22px;
}
.new,
.row:has(fieldset) {
  width: 100%;
}
</style>
