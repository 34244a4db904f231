<script setup lang="ts">
import { reactive } from 'vue'
import { MAX_BUDGETS } from '../../src-shared/questions/contract/experiment'

const emit = defineEmits<{ budgets: [budgets: number[]] }>()
const range = reactive({ from: 100, to: 10000, count: 5 })

function fill(): void {
  const { from, to, count } = range
  const spaced = Array.from({ length: count }, (_, i) => Math.round(from * (to / from) ** (i / (count - 1))))
  emit('budgets', [...new Set(spaced)])
}
</script>

<template>
  <form class="toolbar" @submit.prevent="fill">
    <label
      >Or fill in
      <input v-model.number="range.count" type="number" min="2" :max="MAX_BUDGETS" required /> budgets</label
    >
    <label>from <input v-model.number="range.from" type="number" min="1" required /></label>
    <label>to <input v-model.number="range.to" type="number" min="1" required /></label>
    <button title="Each budget is the same multiple of the one before">Fill</button>
  </form>
</template>

<style scoped>
form {
  width: 100%;
  margin: 0;
}
input {
  width: 90px;
}
</style>
