<script setup lang="ts">
import { computed } from 'vue'
import { fieldsOf, withField, type Schema } from './schema'
import SchemaField from './SchemaField.vue'

const { schema, path = '', omit = [] } = defineProps<{ schema: Schema; path?: string; omit?: string[] }>()
const value = defineModel<unknown>()
const fields = computed(() => fieldsOf(schema, value.value, path).filter(([key]) => !omit.includes(key)))
</script>

<template>
  <SchemaField
    v-for="[key, field] in fields"
    :key
    v-bind="field"
    @update:model-value="value = withField(value, key, $event)"
  />
</template>
