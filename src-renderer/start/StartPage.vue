<script setup lang="ts">
import { formatCount } from '../../src-shared/format'
import { questions } from '../../src-shared/questions/registry'
import { useAttempt } from '../common/attempt'
import { startRun } from '../common/start-run'
import { editExperiment } from '../design/draft'
import { examples, firstExample } from './examples'

const { problem, attempt } = useAttempt()
const groups = [...new Set([firstExample, ...examples].map(({ question }) => question))].map((id) => ({
  ...questions.find((question) => question.id === id)!.schema.meta(),
  members: examples.filter(({ question }) => question === id),
}))
</script>

<template>
  <h1>Take the bias out of a simulation</h1>
  <p class="muted">
    A run that is stopped by a budget gives a biased answer. Run an example to see by how much, and which estimator
    mends it. Or <RouterLink to="/design">design your own</RouterLink>, or
    <RouterLink to="/analyze">analyze your simulator's output</RouterLink>.
  </p>
  <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  <section v-for="group in groups" :key="group.title">
    <h2>{{ group.title }}</h2>
    <div class="gallery">
      <article v-for="example in group.members" :key="example.name" class="card">
        <h3>{{ example.name }}</h3>
        <p>{{ example.description }}</p>
        <div class="toolbar">
          <button
            type="button"
            class="primary"
            :aria-label="`Run ${example.name}`"
            @click="attempt(() => startRun(example))"
          >
            Run
          </button>
          <button type="button" :aria-label="`Edit ${example.name}`" @click="editExperiment(example)">Edit</button>
          <small class="muted">{{ formatCount(example.replications) }} replications</small>
        </div>
      </article>
    </div>
  </section>
</template>

<style scoped>
.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(310px, 1fr));
  gap: 12px;
}
article {
  display: flex;
  flex-direction: column;
}
article p {
  flex: 1;
  margin: 0;
}
.toolbar {
  margin-bottom: 0;
}
</style>
