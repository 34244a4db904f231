<script setup lang="ts">
import { shelves } from './examples'
import PaperExample from './PaperExample.vue'
</script>

<template>
  <div class="stack">
    <section v-for="{ paper, topic, members } in shelves" :key="topic" class="card">
      <h3>
        {{ topic }} <small class="muted">{{ paper }}</small>
      </h3>
      <PaperExample v-for="example in members" :key="example.name" :example />
    </section>
  </div>
</template>

<style scoped>
h3 {
  margin-bottom: var(--space-2);
  font-size: var(--large);
}
small {
  margin-left: var(--space-1);
  font-weight: 400;
}
</style>
