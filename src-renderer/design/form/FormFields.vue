<script setup lang="ts">
import FieldList from './FieldList.vue'
import type { Field } from './schema'
import SchemaField from './SchemaField.vue'

defineProps<{ fields: Field[] }>()
</script>

<template>
  <FieldList v-slot="{ field }" :fields><SchemaField :field /></FieldList>
</template>
