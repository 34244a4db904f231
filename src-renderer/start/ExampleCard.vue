<script setup lang="ts">
import { nextTick, ref, useTemplateRef } from 'vue'
import { publishedFor } from '../../src-shared/views/report/beside-published'
import { useAttempt } from '../common/attempt'
import { startRun } from '../common/runs'
import { editExperiment } from '../design/draft'
import BlockList from '../results/BlockList.vue'
import { longExamples, type Example } from './examples'

const { example } = defineProps<{ example: Example }>()
const { problem, attempt } = useAttempt()
const isLong = longExamples.includes(example)
const published = publishedFor(example)
const dialog = useTemplateRef('dialog')
const isOpen = ref(false)

async function showFigures(): Promise<void> {
  isOpen.value = true
  await nextTick()
  dialog.value!.showModal()
}
</script>

<template>
  <article class="card">
    <h3>{{ example.name }}</h3>
    <p>{{ example.description }}</p>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <div class="toolbar">
      <button
        v-if="!isLong"
        type="button"
        class="primary"
        :aria-label="`Run ${example.name}`"
        @click="attempt(() => startRun(example))"
      >
        Run
      </button>
      <button type="button" :aria-label="`Edit ${example.name}`" @click="editExperiment(example)">
        {{ isLong ? 'Edit and run' : 'Edit' }}
      </button>
      <button
        v-if="published.length > 0"
        type="button"
        :aria-label="`Paper's figures for ${example.name}`"
        @click="showFigures"
      >
        Paper's figures
      </button>
    </div>
    <dialog v-if="isOpen" ref="dialog" :aria-label="example.name" @close="isOpen = false">
      <form method="dialog" class="toolbar">
        <h2>{{ example.name }}</h2>
        <button>Close</button>
      </form>
      <p class="muted">A run of this example sets its own results beside these.</p>
      <BlockList :blocks="published" />
    </dialog>
  </article>
</template>

<style scoped>
article {
  display: flex;
  flex-direction: column;
}
article > p {
  flex: 1;
  margin: 0;
}
.toolbar {
  margin-bottom: 0;
}
dialog {
  width: 44rem;
}
dialog :is(.toolbar, h2) {
  flex: 1;
  margin: 0;
}
</style>
