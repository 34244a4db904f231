<script setup lang="ts">
import { computed, provide, ref, useTemplateRef, watchPostEffect } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import type { ModelSpec } from '../../src-shared/models/model'
import { questions } from '../../src-shared/questions/registry'
import AdvicePanel from '../advice/AdvicePanel.vue'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { startRun } from '../common/start-run'
import { plain } from '../common/workbench'
import { examples, firstExample } from '../start/examples'
import BudgetRange from './BudgetRange.vue'
import { draft, parseDraft, type Draft } from './draft'
import EstimatorPicker from './EstimatorPicker.vue'
import ObjectFields from './form/ObjectFields.vue'
import { asList, asRecord, formSchema, PROBLEM } from './form/schema'
import JsonView from './JsonView.vue'
import ModelDiagram from './ModelDiagram.vue'
import ModelForm from './ModelForm.vue'
import RunPreview from './RunPreview.vue'
import { useCheck } from './useCheck'

const NAMING = ['name', 'description']
const SIZE = ['budgets', 'replications']
const MORE = ['sweep', 'processors', 'truth', 'confidence', 'seed', 'generator']

const check = useCheck()
provide(
  PROBLEM,
  computed(() => check.value.failure),
)
const { problem, attempt } = useAttempt()
const asJson = ref(false)
const picker = useTemplateRef('picker')
const question = computed(() => questions.find(({ id }) => id === draft.value.question) ?? questions[0])
const schema = computed(() => formSchema(question.value.schema))
const allBut = (shown: string[]): string[] =>
  Object.keys(schema.value.properties!).filter((key) => !shown.includes(key))
const model = computed({
  get: () => asRecord(draft.value.model) as ModelSpec,
  set: changeModel,
})
const estimators = computed({
  get: () => asList(draft.value.estimators) as string[],
  set: (ids) => (draft.value.estimators = ids),
})
const replace = (design: unknown): Draft => (draft.value = asRecord(design))

/** A clock belongs to a kind of model, so another kind goes back to its own default. */
function changeModel(spec: ModelSpec): void {
  if (spec.type !== model.value.type || spec.clock !== model.value.clock) delete draft.value.clock
  draft.value.model = spec
}

/** Starts from an example of the question, and keeps the model if the question takes it. */
function ask({ target }: Event): void {
  const { id, models } = questions.find(({ id }) => id === (target as HTMLSelectElement).value)!
  const candidates = examples.filter((example) => example.question === id)
  const example = plain(candidates.find((candidate) => candidate.model.type === model.value.type) ?? candidates[0])
  const kept = models.includes(model.value.type) ? { model: model.value, sweep: undefined, truth: undefined } : {}
  replace({ ...example, name: draft.value.name, description: undefined, ...kept })
}

const commands: Record<string, () => unknown> = {
  new: () => replace({ ...plain(firstExample), name: 'Untitled experiment', description: undefined }),
  open: () => picker.value!.click(),
  save: () =>
    getBridge().saveFile(
      `${draft.value.name ?? 'experiment'}.json`,
      new TextEncoder().encode(`${JSON.stringify(draft.value, null, 2)}\n`),
    ),
  run: () => startRun(plain(draft.value)),
}

async function load(): Promise<void> {
  const text = await picker.value!.files![0].text()
  picker.value!.value = ''
  replace(parseDraft(text))
}

// The desktop's menus arrive as ?command=.
const [route, router] = [useRoute(), useRouter()]
watchPostEffect(() => {
  const command = commands[String(route.query.command)]
  if (command) void router.replace('/design').then(() => attempt(command))
})
</script>

<template>
  <h1>Design an experiment</h1>
  <div class="toolbar">
    <button type="button" class="primary" :disabled="!!check.failure" @click="attempt(commands.run)">Run</button>
    <button type="button" @click="attempt(commands.new)">New</button>
    <button type="button" @click="attempt(commands.open)">Open…</button>
    <button type="button" @click="attempt(commands.save)">Save…</button>
    <input ref="picker" type="file" accept=".json" hidden @change="attempt(load)" />
    <label><input v-model="asJson" type="checkbox" /> Show as JSON</label>
    <span v-if="problem" class="error" role="alert">{{ problem }}</span>
  </div>
  <div class="columns">
    <div v-if="asJson"><JsonView /></div>
    <div v-else class="stack">
      <section class="card fields">
        <label class="field"
          >Question
          <select name="question" :value="draft.question" @change="ask">
            <option v-for="{ id, schema: own } in questions" :key="id" :value="id">{{ own.meta()?.title }}</option>
          </select>
          <small class="muted">{{ schema.description }}</small>
        </label>
        <ObjectFields :model-value="draft" :schema :omit="allBut(NAMING)" @update:model-value="replace" />
      </section>
      <section class="card fields"><ModelForm v-model="model" :types="question.models" /></section>
      <section class="card fields">
        <ObjectFields :model-value="draft" :schema :omit="allBut(SIZE)" @update:model-value="replace" />
        <BudgetRange @budgets="draft.budgets = $event" />
        <ObjectFields
          :model-value="draft"
          :schema
          :omit="[...NAMING, ...SIZE, ...MORE, 'model', 'estimators']"
          @update:model-value="replace"
        />
      </section>
      <section class="card">
        <h2>Estimators</h2>
        <p v-if="check.failure?.field === 'estimators'" class="error" role="alert">{{ check.failure.reason }}</p>
        <EstimatorPicker v-model="estimators" :estimators="question.estimators" :study="check.study" />
      </section>
      <section class="card fields">
        <ObjectFields :model-value="draft" :schema :omit="allBut(MORE)" @update:model-value="replace" />
      </section>
      <AdvicePanel v-if="check.experiment" :experiment="check.experiment" />
    </div>
    <div class="stack side">
      <RunPreview :check />
      <ModelDiagram :model />
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1000px) 310px;
  gap: 16px;
  align-items: start;
}
.side {
  position: sticky;
  top: 16px;
}
.fields {
  display: flex;
  flex-wrap: wrap;
  gap: 10px 12px;
}
</style>
