<script setup lang="ts">
import { computed, onMounted, onUnmounted, ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import type { RunHeader } from '../../src-shared/work/experiment/run'
import { useAttempt } from '../common/attempt'
import FileDrop from '../common/FileDrop.vue'
import { kindLabels } from './fields'
import {
  chosenKind,
  fields,
  file,
  inFormWords,
  kind,
  openFile,
  preview,
  refreshPreview,
  skipMissing,
  submit,
} from './form'
import ReadingField from './ReadingField.vue'

const router = useRouter()
const { problem, attempt } = useAttempt()
const isBusy = ref(false)
const groups = shallowRef<RunHeader[]>([])
const question = computed(() => (kind.value === 'study' || problem.value ? null : preview.value?.question))

function open(chosen: File): Promise<void> {
  groups.value = []
  return attempt(() => openFile(chosen))
}

async function openExample(): Promise<void> {
  const { default: text } = await import('../../examples/data/queue-log.csv?raw')
  await open(new File([text], 'queue-log.csv'))
}

function paste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof HTMLInputElement && target.type === 'text')) return
  const text = clipboardData.getData('text/plain')
  const pasted = text.trim() ? new File([text], 'Pasted table') : clipboardData.files[0]
  if (pasted) void open(pasted)
}
onMounted(() => document.addEventListener('paste', paste))
onUnmounted(() => document.removeEventListener('paste', paste))

async function analyze(): Promise<void> {
  isBusy.value = true
  await attempt(async () => {
    const runs = await submit()
    if (runs.length === 1) await router.push(`/runs/${runs[0].id}`)
    else groups.value = runs
  })
  isBusy.value = false
}
</script>

<template>
  <div class="stack">
    <header>
      <h1>Analyze</h1>
      <span class="muted">An estimate with an honest interval, from output that your own simulator has written.</span>
    </header>
    <FileDrop
      label="Drop or paste a table (CSV, TSV, xlsx; simmer, Ciw, OMNeT++ or JMT), or choose one:"
      @files="open($event[0])"
    />
    <div v-if="!file" class="toolbar">
      <button type="button" @click="openExample">Try an example log</button>
    </div>
    <form v-else class="card stack" @submit.prevent="analyze" @change="attempt(refreshPreview)">
      <h2>
        {{ file.name }}<span v-if="preview?.format" class="muted"> · {{ preview.format }}</span>
      </h2>
      <div v-if="preview" class="rows" tabindex="0" role="region" aria-label="The first rows">
        <table>
          <thead>
            <tr>
              <th v-for="(name, at) in preview.columns" :key="at" scope="col">{{ name }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(row, line) in preview.rows" :key="line">
              <td v-for="(cell, at) in row" :key="at">{{ cell }}</td>
            </tr>
          </tbody>
        </table>
      </div>
      <p v-for="note in preview?.notes" :key="note" class="muted">{{ note }}</p>
      <datalist id="table-columns"><option v-for="(name, at) in preview?.columns" :key="at" :value="name" /></datalist>
      <div class="fields">
        <label class="field wide">
          Each row is
          <select v-model="chosenKind">
            <option value="">
              {{ chosenKind || !preview ? 'whatever the header suggests' : `${kindLabels[kind]} (proposed)` }}
            </option>
            <option v-for="(label, name) in kindLabels" :key="name" :value="name">{{ label }}</option>
          </select>
        </label>
        <ReadingField v-for="field in fields" :key="field.name" :field />
      </div>
      <div class="toolbar">
        <button class="primary" :disabled="isBusy">{{ kind === 'study' ? 'Summarize' : 'Analyze' }}</button>
        <label v-if="kind !== 'study'"
          ><input v-model="skipMissing" type="checkbox" /> Skip rows with a missing value</label
        >
        <progress v-if="isBusy" aria-label="Reading the file" />
        <span v-else class="muted"
          >A blank field takes the proposal shown in it. A value may be an expression over columns.</span
        >
      </div>
      <!-- Below the button, which would otherwise move from under a click as they come and go. -->
      <p v-if="question" class="warning" role="status">{{ inFormWords(question) }}</p>
      <p v-if="problem" class="error" role="alert">{{ inFormWords(problem) }}</p>
      <ul v-if="groups.length > 0" aria-label="The analysis of each group">
        <li v-for="run in groups" :key="run.id">
          <RouterLink :to="`/runs/${run.id}`">{{ run.name }}</RouterLink>
        </li>
      </ul>
    </form>
    <p v-if="problem && !file" class="error" role="alert">{{ problem }}</p>
  </div>
</template>

<style scoped>
form > * {
  margin: 0;
}
.rows {
  overflow-x: auto;
  white-space: nowrap;
  font-variant-numeric: tabular-nums;
}
.rows :is(td, th) {
  padding-block: 2px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
  gap: 10px 14px;
  align-items: end;
}
.fields :deep(:is(input, select)) {
  width: 100%;
  height: 32px;
  box-sizing: border-box;
}
.wide {
  grid-column: span 2;
}
</style>
