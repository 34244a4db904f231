<script setup lang="ts">
import ExampleCard from './ExampleCard.vue'
import { shelves } from './examples'
</script>

<template>
  <h1>Take the bias out of a simulation</h1>
  <p class="muted">
    A run that is stopped by a budget gives a biased answer. Run an example to see by how much, and which estimator
    mends it. Or <RouterLink to="/design">design your own</RouterLink>,
    <RouterLink to="/estimate">get one answer in the time you have</RouterLink>, or
    <RouterLink to="/analyze">analyze your simulator's output</RouterLink>.
  </p>
  <section v-for="{ paper, topic, members } in shelves" :key="topic">
    <h2>
      {{ topic }} <small class="muted">{{ paper }}</small>
    </h2>
    <div class="gallery">
      <ExampleCard v-for="example in members" :key="example.name" :example />
    </div>
  </section>
</template>

<style scoped>
small {
  margin-left: 6px;
  font-weight: 400;
}
.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(310px, 1fr));
  gap: 12px;
}
</style>
