<script setup lang="ts">
import { ref, watch } from 'vue'
import { useAttempt } from '../common/attempt'
import CodeEditor from '../own-model/CodeEditor.vue'
import { draft, parseDraft } from './draft'

const { problem, attempt } = useAttempt()
const text = ref('')
let typed = ''

watch(
  () => JSON.stringify(draft.value, null, 2),
  (json) => json !== typed && (text.value = json),
  { immediate: true },
)
watch(text, () => attempt(() => (typed = JSON.stringify((draft.value = parseDraft(text.value)), null, 2))))
</script>

<template>
  <div class="json"><CodeEditor v-model="text" language="json" label="The experiment as JSON" /></div>
  <p v-if="problem" class="error" role="alert">The form keeps its last good state: {{ problem }}</p>
</template>

<style scoped>
.json :deep(.cm-editor.cm-editor) {
  max-height: calc(100vh - 160px);
}
</style>
