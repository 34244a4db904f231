<script setup lang="ts">
import { computed, ref } from 'vue'
import RemoveButton from '../../common/RemoveButton.vue'
import { asRecord, lawsOf, withField, type Field, type Schema } from './schema'
import { newValue } from './starting-value'

const { field, names } = defineProps<{ field: Field; /** The only names that an entry can have. */ names?: string[] }>()
defineSlots<{ default(props: { entry: Field }): unknown }>()
const schema = computed(() => field.schema.additionalProperties as Schema)
const name = ref('')

function set(key: string, item: unknown): void {
  const changed = withField(field.value, key, item)
  field.set(Object.keys(changed).length ? changed : undefined)
  name.value = ''
}

const entries = computed(() =>
  Object.entries(asRecord(field.value)).map(([key, value]) => ({
    key,
    value,
    path: `${field.path}.${key}`,
    schema: { ...schema.value, title: names ? `At ${key}` : key },
    required: true,
    set: (changed: unknown) => set(key, changed ?? ''),
  })),
)
const isFree = (key: string): boolean => key !== '' && !Object.hasOwn(asRecord(field.value), key)
const add = (key: string): unknown => isFree(key) && set(key, newValue(schema.value))
</script>

<template>
  <div v-for="entry in entries" :key="entry.key" class="entry" :class="{ whole: lawsOf(schema) }">
    <slot :entry />
    <RemoveButton :what="entry.key" @click="set(entry.key, undefined)" />
  </div>
  <div class="entry whole new">
    <template v-if="names">
      <button v-for="key in names.filter(isFree)" :key type="button" class="small quiet" @click="add(key)">
        + At {{ key }}
      </button>
    </template>
    <template v-else>
      <input
        v-model.trim="name"
        :aria-label="`New name in ${field.schema.title}`"
        placeholder="A new name"
        @keydown.enter="add(name)"
      />
      <button type="button" :disabled="!isFree(name)" :aria-label="`Add to ${field.schema.title}`" @click="add(name)">
        Add
      </button>
    </template>
  </div>
</template>

<style scoped>
.entry {
  display: flex;
  align-items: start;
}
.whole {
  width: 100%;
}
.entry:not(.new) > button {
  margin-top: 26px;
}
.entry:not(.whole) > :deep(.field:not(.wide)) {
  width: 108px;
}
.new {
  flex-wrap: wrap;
  gap: var(--space-2);
}
.new:empty {
  display: none;
}
</style>
