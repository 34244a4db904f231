<script setup lang="ts">
import { computed, inject } from 'vue'
import type { ModelSpec } from '../../src-shared/models/model'
import { asList, initialValue, PROBLEM, type Schema } from './form/schema'
import SchemaField from './form/SchemaField.vue'
import { linksOf } from './model-parts'

/** `schema` is that of `holding`: for each state one law, or a list with a law or null for each next state. */
const { schema } = defineProps<{ schema: Schema }>()
const model = defineModel<ModelSpec>({ required: true })
const failure = inject(PROBLEM)!
const law = schema.items!.anyOf![0]
const holding = computed(() => asList(model.value.holding))
const jumps = computed(() => linksOf(model.value))

function set(state: number, laws: unknown): void {
  model.value = { ...model.value, holding: holding.value.with(state, laws) }
}

/** Splitting gives every possible jump the state's law; joining keeps the first of the laws. */
function toggle(state: number): void {
  const now = holding.value[state]
  if (Array.isArray(now)) set(state, now.find(Boolean) ?? initialValue(law))
  else
    set(
      state,
      jumps.value[state].map((chance) => (chance ? now : null)),
    )
}
</script>

<template>
  <h3 class="whole">{{ schema.title }}</h3>
  <p v-if="failure?.field === 'model.holding'" class="error whole" role="alert">{{ failure.reason }}</p>
  <div v-for="(laws, state) in holding" :key="state" class="whole fields">
    <template v-if="Array.isArray(laws)">
      <template v-for="(own, next) in laws" :key="next">
        <SchemaField
          v-if="own || jumps[state]?.[next]"
          :model-value="own"
          :schema="{ ...law, title: `In state ${state}, before a jump to ${next}` }"
          :path="`model.holding.${state}.${next}`"
          required
          @update:model-value="set(state, laws.with(next, $event))"
        />
      </template>
    </template>
    <SchemaField
      v-else
      :model-value="laws"
      :schema="{ ...law, title: `In state ${state}` }"
      :path="`model.holding.${state}`"
      required
      @update:model-value="set(state, $event)"
    />
    <label class="whole">
      <input type="checkbox" :checked="Array.isArray(laws)" :disabled="!jumps[state]" @change="toggle(state)" />
      The time in state {{ state }} depends on the next state
    </label>
  </div>
</template>
