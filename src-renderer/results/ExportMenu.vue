<script setup lang="ts">
import { ref } from 'vue'
import { exportFormats, reportFormats, type FileFormat } from '../../src-shared/api/reports'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { call } from '../common/workbench'

const { ids } = defineProps<{ ids: number[] }>()
const groups = { Report: reportFormats, Data: exportFormats }
const format = ref<FileFormat>('html')
const isBusy = ref(false)
const { problem, attempt } = useAttempt()

async function save(): Promise<void> {
  if (isBusy.value) return
  isBusy.value = true
  await attempt(async () => {
    const { name, content } = await call('reports.file', { ids: [...ids], format: format.value })
    await getBridge().saveFile(name, content)
  })
  isBusy.value = false
}
</script>

<template>
  <form class="toolbar" @submit.prevent="save">
    <select v-model="format" aria-label="Export format">
      <optgroup v-for="(formats, label) in groups" :key="label" :label>
        <option v-for="(name, value) in formats" :key="value" :value>{{ name }}</option>
      </optgroup>
    </select>
    <button :disabled="ids.length === 0">{{ isBusy ? 'Exporting…' : 'Export' }}</button>
    <span v-if="problem" class="error" role="alert">{{ problem }}</span>
  </form>
</template>
