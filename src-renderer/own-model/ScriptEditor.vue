<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import { formatNumber } from '../../src-shared/base/format'
import type { ModelSpec } from '../../src-shared/models/model'
import { scriptTemplates } from '../../src-shared/models/script/templates'
import { numberCell, table, type Table } from '../../src-shared/views/report/blocks'
import { useAttempt } from '../common/attempt'
import { askConsent } from '../common/consent'
import { call, plain } from '../common/workbench'
import SortableTable from '../results/SortableTable.vue'
import CodeEditor from './CodeEditor.vue'

const model = defineModel<ModelSpec>({ required: true })
const code = computed({
  get: () => String(model.value.code ?? ''),
  set: (code) => (model.value = { ...model.value, code }),
})
const trial = shallowRef<Table>()
const running = ref(false)
const { problem, attempt } = useAttempt()

watch(
  () => JSON.stringify(model.value),
  () => (trial.value = undefined),
)

function useTemplate({ target }: Event): void {
  const select = target as HTMLSelectElement
  model.value = plain(scriptTemplates[Number(select.value)].model)
  select.value = problem.value = ''
}

async function runTrial(): Promise<void> {
  await askConsent(code.value)
  running.value = true
  const { columns, rows } = await call('models.trial', { model: model.value, allowScripts: true }).finally(
    () => (running.value = false),
  )
  trial.value = table(
    'Trial run',
    columns,
    rows.map((row) => row.map((value) => numberCell(value, formatNumber(value)))),
  )
}
</script>

<template>
  <div>
    <div class="toolbar">
      <select aria-label="Template" @change="useTemplate">
        <option value="" disabled selected>Replace with a template…</option>
        <option v-for="({ title }, index) in scriptTemplates" :key="title" :value="index">{{ title }}</option>
      </select>
      <button type="button" :disabled="running" @click="attempt(runTrial)">
        {{ running ? 'Running…' : 'Trial run' }}
      </button>
    </div>
    <CodeEditor v-model="code" language="javascript" />
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <details class="fold">
      <summary>What a script can use</summary>
      <p>
        Define <code>step()</code>, <code>cycle()</code> or <code>replication()</code>. The first two call
        <code>observe(value)</code>, or <code>observe(value, duration)</code> on a clock of time; a step ends a cycle
        with <code>regenerate()</code>. A replication returns its outputs, for the question “Function of means”.
        Parameters are read by name.
      </p>
      <p>
        <code>stream('name')</code> has <code>uniform(low, high)</code>, <code>exponential(rate)</code>,
        <code>normal(mean, sd)</code>, <code>integer(low, high)</code>, <code>bernoulli(p)</code> and
        <code>poisson(mean)</code>, and every other law with its parameters by name, as in
        <code>lognormal({ mean: 4, sd: 2 })</code>.
      </p>
    </details>
    <SortableTable v-if="trial" :table="trial" />
  </div>
</template>

<style scoped>
details {
  margin-top: var(--space-1);
}
.toolbar {
  margin-top: 0;
}
</style>
