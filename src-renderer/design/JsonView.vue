<script setup lang="ts">
import { ref, watch } from 'vue'
import { useAttempt } from '../common/attempt'
import CodeEditor from '../own-model/CodeEditor.vue'
import { draft, edit } from './draft'
import { parseDesign } from './draft-shape'

const { problem, attempt } = useAttempt()
const text = ref('')
let typed: unknown

watch(
  () => draft.value.design,
  (design) => design !== typed && (text.value = JSON.stringify(design, null, 2)),
  { immediate: true },
)

function take(changed: string): void {
  const design = parseDesign((text.value = changed))
  typed = design
  edit({ design })
}
</script>

<template>
  <div class="json">
    <CodeEditor
      :model-value="text"
      language="json"
      label="The design as JSON"
      @update:model-value="attempt(() => take($event))"
    />
  </div>
  <p v-if="problem" class="error" role="alert">The form keeps its last good state: {{ problem }}</p>
</template>

<style scoped>
.json :deep(.cm-editor.cm-editor) {
  max-height: calc(100vh - 160px);
}
</style>
