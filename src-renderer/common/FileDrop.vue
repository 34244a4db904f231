<script setup lang="ts">
import { ref } from 'vue'

const { label, multiple = false } = defineProps<{ label: string; multiple?: boolean }>()
const emit = defineEmits<{ files: [files: File[]] }>()
const over = ref(false)

function take(files: FileList | null | undefined): void {
  over.value = false
  if (files?.length) emit('files', [...files])
}

function chosen({ target }: Event): void {
  const input = target as HTMLInputElement
  take(input.files)
  input.value = ''
}
</script>

<template>
  <label
    class="drop"
    :class="{ over }"
    @dragover.prevent="over = true"
    @dragleave="over = false"
    @drop.prevent="take($event.dataTransfer?.files)"
  >
    {{ label }}
    <input type="file" :multiple @change="chosen" />
  </label>
</template>

<style scoped>
.drop {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
  align-items: center;
  padding: 16px;
  border: 2px dashed var(--border);
  border-radius: 8px;
}
.over {
  border-color: var(--accent);
  background: var(--tint);
}
</style>
