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
