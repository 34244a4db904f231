<script setup lang="ts">
import { javascript } from '@codemirror/lang-javascript'
import { json } from '@codemirror/lang-json'
import { basicSetup, EditorView } from 'codemirror'
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'

const { language, label } = defineProps<{ language: 'javascript' | 'json'; label?: string }>()
const text = defineModel<string>({ required: true })
const frame = useTemplateRef('frame')
let view: EditorView | undefined

onMounted(() => {
  view = new EditorView({
    doc: text.value,
    parent: frame.value!,
    extensions: [
      basicSetup,
      language === 'json' ? json() : javascript(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-label': label ?? (language === 'json' ? 'JSON' : 'Script'),
        tabindex: '0',
      }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) text.value = state.doc.toString()
      }),
    ],
  })
})
watch(text, (insert) => {
  if (view && insert !== view.state.doc.toString())
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } })
})
onBeforeUnmount(() => view?.destroy())
</script>

<template>
  <div ref="frame" class="code-editor" />
</template>

<style scoped>
.code-editor {
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--surface);
  font-size: 13px;
}
.code-editor:focus-within {
  border-color: var(--accent);
}
.code-editor :deep(.cm-editor) {
  max-height: 32rem;
}
.code-editor :deep(.cm-gutters) {
  border-color: var(--border);
  background: var(--background);
  color: var(--muted);
}
.code-editor :deep(:is(.cm-activeLine, .cm-activeLineGutter)) {
  background: none;
}
.code-editor :deep(.cm-editor .cm-cursor) {
  border-color: var(--text);
}
.code-editor :deep(.cm-selectionBackground) {
  background: color-mix(in srgb, var(--accent) 25%, transparent) !important;
}
/* CodeMirror's own colours are for white paper. */
[data-theme='dark'] .code-editor :deep(.cm-line span) {
  color: var(--accent);
}
</style>
