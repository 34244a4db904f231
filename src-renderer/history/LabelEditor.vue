<script setup lang="ts">
import { ref } from 'vue'
import type { RunLabels } from '../../src-shared/api/runs'
import type { RunHeader } from '../../src-shared/work/experiment/run'

const { run } = defineProps<{ run: RunHeader }>()
const emit = defineEmits<{ save: [labels: RunLabels]; close: [] }>()
const name = ref(run.name)
const tags = ref(run.tags.join(', '))
const notes = ref(run.notes)

const save = (): void =>
  emit('save', { name: name.value, notes: notes.value, tags: tags.value.split(',').filter((tag) => tag.trim()) })
</script>

<template>
  <form class="toolbar" @submit.prevent="save">
    <label class="field">Name <input v-model="name" size="32" required /></label>
    <label class="field">Tags, with commas between <input v-model="tags" /></label>
    <label class="field">Notes <textarea v-model="notes" rows="2" cols="32" /></label>
    <button class="primary">Save</button>
    <button type="button" @click="emit('close')">Close</button>
  </form>
</template>

<style scoped>
form {
  align-items: start;
}
button {
  margin-top: 22px;
}
</style>
