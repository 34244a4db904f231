<script setup lang="ts">
import { defineAsyncComponent, ref } from 'vue'
import { useAttempt } from '../common/attempt'
import { router } from '../common/router'
import { runDraft } from '../common/runs'
import SketchIcon from '../common/SketchIcon.vue'
import { useLatest } from '../common/useLatest'
import { call } from '../common/workbench'
import { openDraft } from '../design/draft'
import { blankDraft } from '../design/draft-shape'
import { linesOf } from '../history/lines'
import RunHeadline from '../history/RunHeadline.vue'
import { questions } from './questions'

const PaperExamples = defineAsyncComponent(() => import('./PaperExamples.vue'))
const RECENT = 3
const WAYS = [
  {
    sketch: 'queue',
    title: 'I have a model',
    about: 'Get its answer, or the best of your designs.',
    go: () => openDraft(blankDraft()),
  },
  {
    sketch: 'log',
    title: 'I have an output file',
    about: 'Get an honest interval from your own log.',
    go: () => router.push('/analyze'),
  },
  {
    sketch: 'estimators',
    title: 'I want to compare estimators',
    about: 'See their bias and error beside the theory.',
    go: () => openDraft({ ...blankDraft(), goal: 'compare' }),
  },
] as const

const { problem, attempt } = useAttempt()
const showsPapers = ref(false)
const { reply: recent } = useLatest(
  () => '',
  async () => linesOf((await call('runs.list', { lines: true, limit: RECENT })).runs),
)
</script>

<template>
  <h1>What do you want to know?</h1>
  <div class="ways">
    <button v-for="{ sketch, title, about, go } in WAYS" :key="title" type="button" class="card" @click="go">
      <SketchIcon :name="sketch" />
      <b>{{ title }}</b>
      <span class="muted">{{ about }}</span>
    </button>
  </div>
  <template v-if="recent?.length">
    <h2>Recent runs</h2>
    <div class="recent">
      <RouterLink v-for="line in recent" :key="line.id" :to="`/runs/${line.id}`" class="card">
        <b>{{ line.name }}</b>
        <RunHeadline :line />
      </RouterLink>
    </div>
  </template>
  <h2>Examples</h2>
  <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  <div class="examples">
    <article v-for="{ sketch, name, description, draft } in questions" :key="name" class="card">
      <SketchIcon :name="sketch" />
      <div>
        <h3>{{ name }}</h3>
        <small class="muted">{{ description }}</small>
      </div>
      <div class="actions">
        <button type="button" :aria-label="`Run ${name}`" @click="attempt(() => runDraft(draft))">Run</button>
        <button type="button" class="quiet" :aria-label="`Edit ${name}`" @click="openDraft(draft)">Edit</button>
      </div>
    </article>
  </div>
  <details class="fold" @toggle="showsPapers = true">
    <summary>The papers’ examples, and more</summary>
    <PaperExamples v-if="showsPapers" />
  </details>
</template>

<style scoped>
.ways,
.recent,
.examples {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: var(--space-3);
}
.ways > button {
  display: grid;
  gap: 2px;
  align-content: start;
  text-align: left;
}
.ways b {
  margin-top: var(--space-2);
  font-size: var(--large);
  font-weight: 600;
}
.recent > a {
  padding-block: var(--space-3);
  text-decoration: none;
}
.recent > a:hover {
  border-color: var(--accent);
}
.recent b {
  display: block;
  overflow: hidden;
  color: var(--accent);
  font-weight: 600;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.examples {
  grid-template-columns: repeat(auto-fit, minmax(max(400px, 40%), 1fr));
}
article {
  display: flex;
  gap: var(--space-3);
  align-items: center;
  padding: var(--space-3);
}
article > svg {
  width: 104px;
}
h3 {
  margin: 0 0 2px;
}
article small {
  display: block;
}
.actions {
  display: grid;
  margin-left: auto;
}
.fold {
  margin-top: var(--space-4);
}
</style>
