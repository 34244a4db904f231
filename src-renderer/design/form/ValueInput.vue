<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Schema } from './schema'
import { readText, toText } from './typed-text'

defineOptions({ inheritAttrs: false })
const { schema, lazy } = defineProps<{
  schema: Schema
  /** Takes the text only once it is finished. */ lazy?: boolean
}>()
const value = defineModel<unknown>()
const text = ref(toText(value.value))
const reading = computed(() => readText(text.value, schema))

// Half-typed text such as "0." must not be tidied under the cursor.
watch(value, (now) => {
  if (JSON.stringify(now) !== JSON.stringify(reading.value.value)) text.value = toText(now)
})
</script>

<template>
  <input
    v-model="text"
    :placeholder="schema.placeholder ?? toText(schema.default)"
    spellcheck="false"
    autocomplete="off"
    v-bind="$attrs"
    @input="lazy || (value = reading.value)"
    @change="lazy && (value = reading.value)"
  />
  <slot :reading />
</template>
