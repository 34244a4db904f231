<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import type { Choices } from '../../src-shared/results/choices'
import ExportForm from './ExportForm.vue'

defineProps<{ ids: number[]; choices?: Choices }>()
const dialog = useTemplateRef('dialog')
const isOpen = ref(false)

function open(): void {
  isOpen.value = true
  requestAnimationFrame(() => dialog.value?.showModal())
}
</script>

<template>
  <button type="button" :disabled="ids.length === 0" @click="open">Export</button>
  <dialog ref="dialog" aria-label="Export" @close="isOpen = false">
    <ExportForm v-if="isOpen" :ids :choices @done="dialog!.close()" />
  </dialog>
</template>
