<script setup lang="ts">
import { computed, ref } from 'vue'
import { exportFormats, reportFormats, type FileFormat, type WrittenFile } from '../../src-shared/api/reports'
import { formatList } from '../../src-shared/base/format'
import type { Choices } from '../../src-shared/results/choices'
import { allSections, sectionTitles, usualSections } from '../../src-shared/views/report/sections'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { useLatest } from '../common/useLatest'
import { call, plain } from '../common/workbench'

const { ids, choices } = defineProps<{ ids: number[]; choices?: Choices }>()
const emit = defineEmits<{ done: [] }>()
const groups = { Report: reportFormats, Data: exportFormats }
const format = ref<FileFormat>('pdf')
const sections = ref(usualSections)
const isReport = computed(() => format.value in reportFormats)
const isBusy = ref(false)
const notice = ref<string | null>(null)
const { problem, attempt } = useAttempt()

const write = (as: FileFormat): Promise<WrittenFile & { name: string }> =>
  call('reports.file', plain({ ids, format: as, sections: sections.value, choices }))

const { reply: preview, problem: previewProblem } = useLatest(
  () => sections.value.join(),
  async () => new TextDecoder().decode((await write('html')).content),
)

async function save(): Promise<void> {
  if (isBusy.value) return
  isBusy.value = true
  await attempt(async () => {
    const file = await write(format.value)
    const isSaved = await getBridge().saveFile(file.name, file.content)
    notice.value = file.notice
    if (isSaved && !file.notice) emit('done')
  })
  isBusy.value = false
}
</script>

<template>
  <div class="export">
    <form class="stack" @submit.prevent="save">
      <h2>Export</h2>
      <label class="field">
        Format
        <select v-model="format">
          <optgroup v-for="(formats, label) in groups" :key="label" :label>
            <option v-for="(name, value) in formats" :key="value" :value>{{ name }}</option>
          </optgroup>
        </select>
      </label>
      <fieldset :disabled="!isReport">
        <legend>After the first page</legend>
        <label v-for="value in allSections" :key="value"
          ><input v-model="sections" type="checkbox" :value /> {{ sectionTitles[value] }}</label
        >
      </fieldset>
      <small v-if="choices?.estimators && format !== 'json' && format !== 'tare'" class="muted"
        >Of {{ formatList(choices.estimators) }}, as chosen on the page.</small
      >
      <div class="toolbar">
        <button class="primary">{{ isBusy ? 'Saving…' : 'Save' }}</button>
        <button type="button" @click="emit('done')">Close</button>
      </div>
      <p v-if="notice" class="warning" role="status">{{ notice }}</p>
      <p v-if="problem || previewProblem" class="error" role="alert">{{ problem || previewProblem }}</p>
    </form>
    <iframe v-if="isReport && preview" title="Preview of the report" sandbox="allow-same-origin" :srcdoc="preview" />
    <p v-else class="empty">
      {{ isReport ? 'Writing the preview…' : 'Every figure, unrounded, for another program to read.' }}
    </p>
  </div>
</template>

<style scoped>
.export {
  display: grid;
  grid-template-columns: 210px minmax(0, 1fr);
  gap: var(--space-4);
  width: min(1000px, 85vw);
  height: 82vh;
}
h2,
p,
.toolbar {
  margin: 0;
}
fieldset label {
  display: block;
  padding: 3px 0;
}
iframe {
  width: 100%;
  height: 100%;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: #fff;
}
</style>
