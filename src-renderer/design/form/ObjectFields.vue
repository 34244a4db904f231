<script setup lang="ts">
import { computed } from 'vue'
import { asRecord, withField, type Schema } from './schema'
import SchemaField from './SchemaField.vue'

const { schema, path = '', omit = [] } = defineProps<{ schema: Schema; path?: string; omit?: string[] }>()
const value = defineModel<unknown>()
const fields = computed(() =>
  Object.entries(schema.properties ?? {}).filter(([key, field]) => field.const === undefined && !omit.includes(key)),
)
/** "meanSquare" reads "Mean square". */
const titleOf = (key: string): string => key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, ' $&').toLowerCase()
</script>

<template>
  <SchemaField
    v-for="[key, field] in fields"
    :key
    :model-value="asRecord(value)[key]"
    :schema="{ title: titleOf(key), ...field }"
    :path="path ? `${path}.${key}` : key"
    :required="schema.required?.includes(key)"
    :siblings="asRecord(value)"
    @update:model-value="value = withField(value, key, $event)"
  />
</template>
