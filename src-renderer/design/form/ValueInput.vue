<script setup lang="ts">
import { ref, watch } from 'vue'
import { fromText, toText, type Schema } from './schema'

const { schema } = defineProps<{ schema: Schema }>()
const value = defineModel<unknown>()
const text = ref(toText(value.value))

// Half-typed text such as "0." must not be tidied under the cursor.
watch(value, (now) => {
  if (JSON.stringify(now) !== JSON.stringify(fromText(text.value, schema))) text.value = toText(now)
})
</script>

<template>
  <input
    v-model="text"
    :placeholder="toText(schema.default)"
    spellcheck="false"
    @input="value = fromText(text, schema)"
  />
</template>
