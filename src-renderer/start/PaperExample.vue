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
  <article>
    <div class="about">
      <b>{{ example.name }}</b>
      <div class="muted">{{ example.description }}</div>
      <div v-if="problem" class="error" role="alert">{{ problem }}</div>
    </div>
    <div class="toolbar">
      <button
        v-if="published.length > 0"
        type="button"
        class="quiet"
        :aria-label="`Paper's figures for ${example.name}`"
        @click="showFigures"
      >
        Paper's figures
      </button>
      <button
        v-if="!isLong"
        type="button"
        :aria-label="`Run ${example.name}`"
        @click="attempt(() => startRun(example))"
      >
        Run
      </button>
      <button type="button" :aria-label="`Edit ${example.name}`" @click="editExperiment(example)">
        {{ isLong ? 'Edit and run' : 'Edit' }}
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
  gap: var(--space-4);
  align-items: center;
  padding: var(--space-2) 0;
  border-top: 1px solid var(--border);
}
.about {
  flex: 1;
}
.toolbar {
  margin: 0;
}
dialog {
  width: 44rem;
}
dialog :is(.toolbar, h2) {
  flex: 1;
  margin: 0;
}
</style>
