<script setup lang="ts">
/** So many that the chart stays in view. */
const SHOWN = 2

defineProps<{ warnings: string[] }>()
</script>

<template>
  <div v-if="warnings.length > 0" class="warnings">
    <p v-for="warning in warnings.slice(0, SHOWN)" :key="warning" class="warning">{{ warning }}</p>
    <details v-if="warnings.length > SHOWN">
      <summary class="warning">More warnings: {{ warnings.length - SHOWN }}</summary>
      <p v-for="warning in warnings.slice(SHOWN)" :key="warning" class="warning">{{ warning }}</p>
    </details>
  </div>
</template>

<style scoped>
p {
  margin: 0 0 var(--space-1);
  overflow-wrap: anywhere;
}
summary {
  cursor: pointer;
}
</style>
