<script setup lang="ts">
import { computed, inject, ref, useId, watch } from 'vue'
import { byMoments, byParameters, inFamily, lawOf } from './law'
import LawSketch from './LawSketch.vue'
import ScalarField from './ScalarField.vue'
import { asRecord, fieldsOf, FORM, lawsOf, pick, type Field } from './schema'

const { field } = defineProps<{ field: Field }>()
const form = inject(FORM)!
const id = useId()
const variants = computed(() => lawsOf(field.schema)!)
const spec = computed(() => asRecord(field.value))
const variant = computed(() => variants.value.find(({ properties }) => properties!.law.const === spec.value.law))
const law = computed(() => lawOf(field.value))

/** 0 by its own parameters, 1 by its moments. Emptying every box keeps the way that it was written. */
const way = ref(1)
watch(
  () => variant.value?.forms?.findIndex((keys) => keys.some((key) => key in spec.value)) ?? -1,
  (written) => written >= 0 && (way.value = written),
  { immediate: true },
)

function titleOf({ key, schema }: Field): string | undefined {
  const unit = /arrival|service|patience|holding|length/.test(field.path) && form.value.timeUnit
  const title = key === 'sd' ? 'Std. deviation' : schema.title
  if (unit && key === 'mean') return `${title} (${unit})`
  return unit && key === 'rate' ? `${title} per ${unit.replace(/s$/, '')}` : title
}

const fields = computed(() => {
  const all = fieldsOf(variant.value ?? {}, field.value, field.path, field.set)
  const keys = variant.value?.forms?.[way.value]
  const shown = keys ? pick(all, [...new Set([...keys, ...Object.keys(spec.value)])]) : all
  return shown.map((own) => ({ ...own, schema: { ...own.schema, title: titleOf(own), description: undefined } }))
})
const otherWay = computed(() => variant.value?.forms?.[1 - way.value])

function restate(): void {
  const same = way.value ? byParameters(field.value) : byMoments(variant.value!, field.value)
  way.value = 1 - way.value
  field.set(same ?? { law: spec.value.law })
}

function choose({ target }: Event): void {
  const chosen = variants.value[(target as HTMLSelectElement).selectedIndex - 1]
  field.set(chosen && inFamily(chosen, field.value ?? field.schema.default))
}
</script>

<template>
  <div class="law" role="group" :aria-labelledby="`${id}-title`">
    <div class="field family">
      <label :id="`${id}-title`" :for="id">{{ field.schema.title?.replace(' from outside', '') }}</label>
      <select :id :name="field.path" :value="spec.law ?? ''" @change="choose">
        <option value="" :disabled="field.required">{{ field.schema.default ? 'Default' : 'None' }}</option>
        <option v-for="{ title, properties } in variants" :key="title" :value="properties!.law.const">
          {{ title }}
        </option>
      </select>
    </div>
    <ScalarField v-for="own in fields" :key="own.key" :field="own" />
    <button v-if="otherWay" type="button" class="small quiet" @click="restate">
      by {{ way && otherWay.length > 1 ? 'parameters' : otherWay.join(', ') }}
    </button>
    <LawSketch v-if="law" :law />
    <small v-if="form.failure?.field === field.path" class="error" role="alert">{{ form.failure.reason }}</small>
  </div>
</template>

<style scoped>
.law {
  display: flex;
  flex-wrap: wrap;
  gap: 0 var(--space-3);
  align-items: start;
  width: 100%;
}
.law > .field {
  width: 108px;
}
.law > :is(.family, .wide) {
  width: 158px;
}
button {
  margin: 26px -10px 0;
  padding-inline: var(--space-1);
}
.law > small {
  width: 100%;
}
.law > figure {
  margin-left: auto;
}
</style>
