<script setup lang="ts">
import { computed, provide, ref, useTemplateRef, watchPostEffect } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import type { ModelSpec } from '../../src-shared/models/model'
import { questions } from '../../src-shared/questions/registry'
import AdvicePanel from '../advice/AdvicePanel.vue'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { startRun } from '../common/runs'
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
const MORE = ['processors', 'truth', 'confidence', 'seed', 'generator']
/** What these fields of an example say is true of its own model alone. */
const OF_ONE_MODEL = ['sweep', 'truth', 'function', 'bound', 'w']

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

/** A clock and a true value belong to a model, so another kind of model starts without them. */
function changeModel(spec: ModelSpec): void {
  if (spec.type !== model.value.type || spec.clock !== model.value.clock) delete draft.value.clock
  if (spec.type !== model.value.type) delete draft.value.truth
  draft.value.model = spec
}

/** Starts from an example of the question, and keeps the model if the question takes it. */
function ask({ target }: Event): void {
  const { id, models } = questions.find(({ id }) => id === (target as HTMLSelectElement).value)!
  const candidates = examples.filter((example) => example.question === id)
  const example = plain(candidates.find((candidate) => candidate.model.type === model.value.type) ?? candidates[0])
  const keepsModel = models.includes(model.value.type)
  const fields = Object.entries(example).filter(([key]) => !(keepsModel && OF_ONE_MODEL.includes(key)))
  replace({
    ...Object.fromEntries(fields),
    name: draft.value.name,
    description: undefined,
    ...(keepsModel && { model: model.value }),
  })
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
  <header class="toolbar">
    <h1>Design an experiment</h1>
    <label><input v-model="asJson" type="checkbox" /> Show as JSON</label>
    <button type="button" @click="attempt(commands.new)">New</button>
    <button type="button" @click="attempt(commands.open)">Open…</button>
    <button type="button" @click="attempt(commands.save)">Save…</button>
    <button type="button" class="primary" :disabled="!!check.failure" @click="attempt(commands.run)">Run</button>
    <input ref="picker" type="file" accept=".json" hidden @change="attempt(load)" />
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </header>
  <div class="columns">
    <div v-if="asJson"><JsonView /></div>
    <div v-else class="stack">
      <section class="card fields">
        <label class="field choice"
          >Question
          <select name="question" :value="draft.question" @change="ask">
            <option v-for="{ id, schema: own } in questions" :key="id" :value="id">{{ own.meta()?.title }}</option>
          </select>
          <small class="muted">{{ schema.description }}</small>
        </label>
        <ObjectFields :model-value="draft" :schema :omit="allBut(NAMING)" @update:model-value="replace" />
      </section>
      <section class="card fields">
        <h2>Model</h2>
        <ModelForm v-model="model" :types="question.models" />
      </section>
      <section class="card fields">
        <h2>What to measure, and for how long</h2>
        <ObjectFields
          :model-value="draft"
          :schema
          :omit="[...NAMING, ...SIZE, ...MORE, 'sweep', 'model', 'estimators']"
          @update:model-value="replace"
        />
        <div class="whole fields">
          <ObjectFields :model-value="draft" :schema :omit="allBut(SIZE)" @update:model-value="replace" />
        </div>
        <BudgetRange @budgets="draft.budgets = $event" />
        <ObjectFields :model-value="draft" :schema :omit="allBut(['sweep'])" @update:model-value="replace" />
      </section>
      <section class="card">
        <h2>Estimators</h2>
        <p v-if="check.failure?.field?.startsWith('estimators')" class="error" role="alert">
          {{ check.failure.reason }}
        </p>
        <EstimatorPicker v-model="estimators" :estimators="question.estimators" :study="check.study" />
      </section>
      <section class="card fields">
        <h2>Other settings</h2>
        <ObjectFields :model-value="draft" :schema :omit="allBut(MORE)" @update:model-value="replace" />
      </section>
      <AdvicePanel v-if="check.experiment" class="card" :experiment="check.experiment">
        <h2>What theory advises</h2>
      </AdvicePanel>
    </div>
    <div class="stack side">
      <RunPreview :check />
      <ModelDiagram :model />
    </div>
  </div>
</template>

<style scoped>
header {
  position: sticky;
  top: 0;
  z-index: 400;
  margin: -10px 0 4px;
  padding: 10px 0;
  background: var(--background);
}
header h1 {
  flex: 1;
  margin: 0;
}
header p {
  width: 100%;
  margin: 0;
}
header .primary {
  padding-inline: 24px;
}
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) max(310px, 24%);
  gap: 16px;
  align-items: start;
}
.side {
  position: sticky;
  top: 56px;
  max-height: calc(100vh - 64px);
  overflow-y: auto;
}
.choice {
  width: 230px;
}
</style>
