<script setup lang="ts">
import { computed, nextTick, useId, useTemplateRef } from 'vue'
import type { FormField } from './fields'
import { entries, kind, preview } from './form'

const { field } = defineProps<{ field: FormField }>()
const DEFAULTS = { confidence: 0.95, precision: 0.05 }
const id = useId()
const root = useTemplateRef('root')
const texts = computed(() => entries[field.name] ?? [''])
const proposed = computed(() => {
  const proposal: Record<string, unknown> = { ...DEFAULTS, ...(kind.value !== 'study' && preview.value?.reading) }
  const text = String(proposal[field.name] ?? '')
  return text === texts.value[0] ? '' : (field.choices?.[text] ?? text)
})
const suggestions = computed(() => {
  const { columns = [], vectors = [], events = [] } = preview.value ?? {}
  if (field.type) return field.type === 'event' ? events : field.type === 'columns' ? columns : []
  if (field.name === 'value' && vectors.length > 0) return vectors
  return field.name === 'by' ? [...columns, 'file', 'none'] : columns
})

function set(at: number, { target }: Event): void {
  const { value, checked } = target as HTMLInputElement
  entries[field.name] = texts.value.with(at, field.type !== 'tick' ? value : checked ? 'yes' : '')
}

/** A proposal holds only while the field is blank, so it is written in before another entry joins it. */
async function addEntry(): Promise<void> {
  entries[field.name] = [texts.value[0] || proposed.value, ...texts.value.slice(1), '']
  await nextTick()
  ;[...root.value!.querySelectorAll('input')].find(({ value }) => !value)?.focus()
}
</script>

<template>
  <div ref="root" class="field">
    <label v-if="field.type === 'tick'">
      <input type="checkbox" :checked="!!texts[0]" :aria-describedby="`${id}-help`" @change="set(0, $event)" />
      {{ field.label }}
    </label>
    <template v-else>
      <label :for="`${id}-0`">{{ field.label }}</label>
      <select
        v-if="field.choices"
        :id="`${id}-0`"
        :value="texts[0]"
        :aria-describedby="`${id}-help`"
        @change="set(0, $event)"
      >
        <option value="">{{ proposed ? `${proposed} (proposed)` : 'as proposed' }}</option>
        <option v-for="(label, choice) in field.choices" :key="choice" :value="choice">{{ label }}</option>
      </select>
      <input
        v-for="(text, at) in field.choices ? [] : texts"
        :id="`${id}-${at}`"
        :key="at"
        :value="text"
        :list="suggestions.length > 0 ? `${id}-list` : undefined"
        :placeholder="at === 0 ? proposed : ''"
        :aria-label="at > 0 ? `${field.label} ${at + 1}` : undefined"
        :aria-describedby="`${id}-help`"
        autocomplete="off"
        spellcheck="false"
        @input="set(at, $event)"
      />
      <datalist :id="`${id}-list`"><option v-for="(name, at) in suggestions" :key="at" :value="name" /></datalist>
    </template>
    <small :id="`${id}-help`" class="muted">{{ field.help }}</small>
    <button v-if="field.another" type="button" class="quiet small" @click="addEntry">{{ field.another }}</button>
  </div>
</template>

<style scoped>
button {
  align-self: start;
}
</style>
