<script setup lang="ts">
import { computed, inject } from 'vue'
import RemoveButton from '../common/RemoveButton.vue'
import ChangeList from './ChangeList.vue'
import { isCommand } from './command'
import { draft, editDesign } from './draft'
import ScalarField from './form/ScalarField.vue'
import { asList, asRecord, FORM, lawsOf, withField, type Field, type Schema } from './form/schema'
import { newValue } from './form/starting-value'
import { settableIn, type Settable } from './settable'

const form = inject(FORM)!
const design = computed(() => draft.value.design)
const choices = computed(() => settableIn(design.value))
const scenarios = computed(() => asList(design.value.scenarios).map(asRecord))
const set = (key: string, value: unknown): void => editDesign(withField(design.value, key, value))
const setScenarios = (list: unknown[]): void => set('scenarios', list.length > 0 ? list : undefined)
const change = (at: number, key: string, value: unknown): void =>
  setScenarios(scenarios.value.with(at, withField(scenarios.value[at], key, value)))

const valueOf = ({ value, schema }: Settable): unknown => value ?? newValue(schema)
const asValues = ({ title, type, enum: words }: Schema): Schema => ({
  title,
  type: 'array',
  items: { type },
  description: words ? `Any of ${words.join(', ')}.` : 'A list, or a range such as 47 to 52, or 0.5 to 0.9 by 0.1.',
})

const nameField = (at: number): Field => ({
  key: 'name',
  path: `scenarios.${at}.name`,
  schema: { type: 'string', title: at === 0 ? 'Baseline' : 'Scenario' },
  value: scenarios.value[at].name,
  set: (name) => change(at, 'name', name),
})

/** Differences are taken from the first scenario, so that starts as the model itself. */
function addScenario(): void {
  const list = scenarios.value.length > 0 ? scenarios.value : [{ name: 'As it is' }]
  let count = list.length
  while (list.some(({ name }) => name === `Option ${count}`)) count++
  setScenarios([...list, { name: `Option ${count}` }])
}
</script>

<template>
  <section class="card fields" aria-labelledby="alternatives">
    <h2 id="alternatives">Alternatives</h2>
    <fieldset
      v-for="(scenario, at) in scenarios"
      :key="at"
      class="scenario fields whole"
      :aria-label="String(scenario.name)"
    >
      <ScalarField :field="nameField(at)" />
      <ChangeList
        :model-value="scenario.set"
        :path="`scenarios.${at}.set`"
        label="Change"
        :choices
        :schema-for="(schema) => schema"
        :start-for="valueOf"
        @update:model-value="change(at, 'set', $event)"
      />
      <RemoveButton :what="scenario.name" @click="setScenarios(scenarios.toSpliced(at, 1))" />
    </fieldset>
    <ChangeList
      :model-value="design.sweep"
      path="sweep"
      label="Try several values of"
      :choices="choices.filter(({ schema }) => !lawsOf(schema))"
      :schema-for="asValues"
      :start-for="(choice) => choice.schema.enum ?? [valueOf(choice)]"
      @update:model-value="set('sweep', $event)"
    />
    <button v-if="!isCommand(design)" type="button" @click="addScenario">Add a named scenario</button>
    <p v-else-if="choices.length === 0" class="muted whole">
      Put a name in braces in the command, such as {servers}, to try several values of it.
    </p>
    <p v-if="/^(sweep|scenarios)$/.test(form.failure?.field ?? '')" class="error whole" role="alert">
      {{ form.failure!.reason }}
    </p>
  </section>
</template>

<style scoped>
.scenario {
  position: relative;
  gap: var(--space-2) var(--space-3);
  align-items: start;
  padding: var(--space-2) var(--space-3) var(--space-3);
  border-radius: var(--radius);
  background: var(--background);
}
.scenario > :deep(select) {
  margin-top: 22px;
}
.scenario > button {
  position: absolute;
  top: var(--space-1);
  right: var(--space-1);
}
</style>
