<script setup lang="ts">
import { computed, inject } from 'vue'
import type { ModelSpec } from '../../src-shared/models/model'
import { modelKinds } from '../../src-shared/models/registry'
import ChainImport from '../own-model/ChainImport.vue'
import ScriptEditor from '../own-model/ScriptEditor.vue'
import ObjectFields from './form/ObjectFields.vue'
import { asRecord, formSchema, initialValue, PROBLEM } from './form/schema'
import HoldingTimes from './HoldingTimes.vue'
import { keepInStep } from './model-parts'

const { types } = defineProps<{ types: string[] }>()
const model = defineModel<ModelSpec>({ required: true })
const failure = inject(PROBLEM)!
const schemas = new Map(modelKinds.map(({ type, schema }) => [type, formSchema(schema)]))
const schema = computed(() => schemas.get(model.value.type))
const isChain = computed(() => ['ctmc', 'dtmc'].includes(model.value.type))
/** A chain has a matrix or a list of transitions, and code and holding times have their own editors. */
const omitted = computed(() => [
  'code',
  'holding',
  ...(!isChain.value ? [] : model.value.transitions ? ['rates', 'probabilities'] : ['transitions']),
])

function choose({ target }: Event): void {
  model.value = initialValue(schemas.get((target as HTMLSelectElement).value)!) as ModelSpec
}
</script>

<template>
  <label class="toolbar whole">
    <select name="model.type" aria-label="Model" :value="model.type" @change="choose">
      <option v-for="type in new Set([...types, model.type])" :key="type" :value="type">
        {{ schemas.get(type)?.title ?? type }}
      </option>
    </select>
    <small class="muted">{{ schema?.description }}</small>
  </label>
  <p v-if="failure?.field === 'model'" class="error whole" role="alert">The model {{ failure.reason }}</p>
  <div v-if="model.type === 'script'" class="whole"><ScriptEditor v-model="model" /></div>
  <ObjectFields
    v-if="schema"
    :key="model.type"
    :model-value="model"
    :schema
    path="model"
    :omit="omitted"
    @update:model-value="model = keepInStep(model, asRecord($event)) as ModelSpec"
  />
  <HoldingTimes v-if="model.type === 'semi-markov'" v-model="model" :schema="schema!.properties!.holding" />
  <details v-if="isChain" class="whole">
    <summary>Paste or import a matrix</summary>
    <ChainImport v-model="model" />
  </details>
</template>
