<script setup lang="ts">
import { computed, inject } from 'vue'
import type { ModelSpec } from '../../src-shared/models/model'
import LawField from './form/LawField.vue'
import { asList, FORM, type Field, type Schema } from './form/schema'
import { NEW_LAW } from './form/starting-value'
import { linksOf } from './model-parts'

/** `schema` is that of `holding`: for each state one law, or a list with a law or null for each next state. */
const { schema } = defineProps<{ schema: Schema }>()
const model = defineModel<ModelSpec>({ required: true })
const form = inject(FORM)!
const law = schema.items!.anyOf![0]
const holding = computed(() => asList(model.value.holding))
const jumps = computed(() => linksOf(model.value))

function set(state: number, laws: unknown): void {
  model.value = { ...model.value, holding: holding.value.with(state, laws) }
}

const lawField = (key: string, title: string, value: unknown, set: Field['set']): Field => ({
  key,
  path: `model.holding.${key}`,
  schema: { ...law, title },
  value,
  set,
  required: true,
})

/** Splitting gives every possible jump the state's law; joining keeps the first of the laws. */
function toggle(state: number): void {
  const now = holding.value[state]
  if (Array.isArray(now)) set(state, now.find(Boolean) ?? NEW_LAW)
  else
    set(
      state,
      jumps.value[state].map((chance) => (chance ? now : null)),
    )
}
</script>

<template>
  <h3 class="whole">{{ schema.title }}</h3>
  <p v-if="form.failure?.field === 'model.holding'" class="error whole" role="alert">{{ form.failure.reason }}</p>
  <div v-for="(laws, state) in holding" :key="state" class="whole fields">
    <template v-if="Array.isArray(laws)">
      <template v-for="(own, next) in laws" :key="next">
        <LawField
          v-if="own || jumps[state]?.[next]"
          :field="
            lawField(`${state}.${next}`, `In ${state}, bound for ${next}`, own, (changed) =>
              set(state, laws.with(next, changed)),
            )
          "
        />
      </template>
    </template>
    <LawField v-else :field="lawField(`${state}`, `In state ${state}`, laws, (changed) => set(state, changed))" />
    <label class="whole">
      <input type="checkbox" :checked="Array.isArray(laws)" :disabled="!jumps[state]" @change="toggle(state)" />
      The time in state {{ state }} depends on the next state
    </label>
  </div>
</template>
