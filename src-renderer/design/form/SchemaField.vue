<script setup lang="ts">
import { computed, inject } from 'vue'
import { nodeNames, sweepPaths } from '../model-parts'
import MatrixGrid from './MatrixGrid.vue'
import RecordField from './RecordField.vue'
import {
  asList,
  asRecord,
  initialValue,
  isNested,
  isVariant,
  PROBLEM,
  variantsOf,
  fieldsOf,
  withField,
  type Schema,
} from './schema'
import TransitionList from './TransitionList.vue'
import ValueInput from './ValueInput.vue'

const {
  schema,
  path,
  required,
  siblings = {},
} = defineProps<{ schema: Schema; path: string; required?: boolean; siblings?: Record<string, unknown> }>()
const value = defineModel<unknown>()
const failure = inject(PROBLEM)!

const variants = computed(() => variantsOf(schema))
const chosen = computed(() => variants.value?.findIndex((variant) => isVariant(variant, value.value)) ?? -1)
const isMatrix = computed(() => /number|integer/.test(schema.items?.items?.type ?? ''))
const isTransitions = computed(() => !!schema.items?.prefixItems)
const isList = computed(() => !!schema.items && isNested(schema.items))
const isGroup = computed(() => isNested(schema) || isList.value)
/** A group shows its own fault; its fields show theirs. Anything else also shows the faults of its parts. */
const problem = computed(() => {
  const field = failure.value?.field
  return field === path || (!isGroup.value && field?.startsWith(`${path}.`)) ? failure.value!.reason : ''
})
const textOf = ({ target }: Event): string => (target as HTMLSelectElement).value

/** Emptying every field of an optional group leaves the group out. */
function setFields(fields: unknown): void {
  value.value = required || Object.keys(asRecord(fields)).length > 0 ? fields : undefined
}

function choose(event: Event): void {
  const variant = variants.value![Number(textOf(event))]
  value.value = variant && initialValue(variant)
}
</script>

<template>
  <fieldset v-if="isGroup || isMatrix || isTransitions" :name="path" :class="{ law: variants }">
    <legend>
      {{ schema.title }} <small class="muted">{{ schema.description }}</small>
    </legend>
    <template v-if="variants">
      <label class="field"
        >Law
        <select :value="chosen" :name="path" @change="choose">
          <option v-if="!required || chosen < 0" :value="-1">{{ schema.default ? 'Default' : 'None' }}</option>
          <option v-for="(variant, index) in variants" :key="index" :value="index">{{ variant.title }}</option>
        </select>
        <small class="muted">{{ variants[chosen]?.description }}</small>
      </label>
      <SchemaField
        v-for="[key, field] in fieldsOf(variants[chosen] ?? {}, value, path)"
        :key
        v-bind="field"
        @update:model-value="value = withField(value, key, $event)"
      />
    </template>
    <MatrixGrid v-else-if="isMatrix" v-model="value" :title="schema.title!" :labels="nodeNames(siblings)" />
    <TransitionList v-else-if="isTransitions" v-model="value" :title="schema.title!" />
    <template v-else-if="isList">
      <div v-for="(item, index) in asList(value)" :key="index" class="item">
        <SchemaField
          :model-value="item"
          :schema="{ ...schema.items, title: `${schema.title?.replace(/s$/, '')} ${index}` }"
          :path="`${path}.${index}`"
          required
          @update:model-value="value = asList(value).with(index, $event)"
        />
        <button
          type="button"
          class="small"
          :aria-label="`Remove ${schema.title} ${index}`"
          @click="value = asList(value).toSpliced(index, 1)"
        >
          Remove
        </button>
      </div>
      <button type="button" @click="value = [...asList(value), initialValue(schema.items!)]">
        Add to {{ schema.title?.toLowerCase() }}
      </button>
    </template>
    <template v-else-if="schema.properties"
      ><SchemaField
        v-for="[key, field] in fieldsOf(schema, value, path)"
        :key
        v-bind="field"
        @update:model-value="setFields(withField(value, key, $event))"
    /></template>
    <RecordField
      v-else
      v-model="value"
      :entry="schema.additionalProperties as Schema"
      :path
      :suggestions="path === 'sweep' ? sweepPaths(siblings) : []"
      v-slot="{ item, label, set }"
      ><SchemaField
        :model-value="item"
        :schema="{ ...(schema.additionalProperties as Schema), title: label }"
        :path="`${path}.${label}`"
        required
        @update:model-value="set"
    /></RecordField>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </fieldset>
  <label
    v-else
    class="field"
    :class="{
      wide: (schema.type === 'string' && !schema.enum) || schema.type === 'array',
      whole: path === 'description',
    }"
  >
    {{ schema.title }}
    <select
      v-if="schema.enum"
      :name="path"
      :value="value ?? schema.default ?? ''"
      :aria-invalid="!!problem"
      @change="value = textOf($event) || undefined"
    >
      <option v-if="!required && !schema.default" value="">automatic</option>
      <option v-for="option in schema.enum" :key="option">{{ option }}</option>
    </select>
    <input
      v-else-if="schema.type === 'boolean'"
      :name="path"
      type="checkbox"
      :checked="!!(value ?? schema.default)"
      @change="value = ($event.target as HTMLInputElement).checked"
    />
    <textarea
      v-else-if="path === 'description'"
      :name="path"
      :value="String(value ?? '')"
      @input="value = textOf($event) || undefined"
    />
    <ValueInput v-else v-model="value" :name="path" :schema :aria-invalid="!!problem" />
    <small v-if="problem" class="error" role="alert">{{ problem }}</small>
    <small v-else class="muted">{{ schema.description }}</small>
  </label>
</template>

<style scoped>
fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 12px;
  width: 100%;
  align-content: start;
  align-items: start;
  padding: 2px 0 2px 12px;
  border-left: 2px solid var(--border);
}
legend {
  float: left;
  width: 100%;
  padding: 0;
  font-weight: 600;
}
legend small {
  font-weight: 400;
}
.field {
  width: 210px;
}
.wide {
  width: 432px;
}
.whole {
  width: 100%;
}
textarea {
  field-sizing: content;
}
.law {
  flex: 1 1 300px;
  width: auto;
}
.law > .field,
.law > :deep(.field:not(.wide)) {
  width: 128px;
}
.law > .field:first-of-type {
  width: 155px;
}
.item {
  position: relative;
  width: 100%;
}
.item > button {
  position: absolute;
  top: 0;
  right: 0;
}
.item > fieldset > :deep(.field) {
  width: 40%;
}
p {
  width: 100%;
  margin: 0;
}
[type='checkbox'] {
  align-self: start;
}
</style>
