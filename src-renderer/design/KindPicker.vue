<script setup lang="ts">
import { nextTick } from 'vue'
import SketchIcon from '../common/SketchIcon.vue'
import { draft, edit } from './draft'
import { focusField } from './form/focus'
import { kindSchemas, withKind } from './switching'

const MAIN = {
  queue: 'Customers wait for servers: a call centre, a clinic, a counter.',
  network: 'Jobs move between stations: a hospital, a factory, a web server.',
  ctmc: 'States, and the rates between them. Type, paste or import it.',
  script: 'Any model, in a few lines of JavaScript.',
  command: 'A simulator in any language, started once for each seed.',
} as const
const others = [...kindSchemas].filter(([type]) => !(type in MAIN))

async function choose(type: string): Promise<void> {
  edit(withKind(draft.value, type))
  await nextTick()
  focusField('model.type')
}
</script>

<template>
  <section aria-labelledby="kinds">
    <h2 id="kinds">What do you want to model?</h2>
    <div class="tiles">
      <button v-for="(about, type) in MAIN" :key="type" type="button" class="card" @click="choose(type)">
        <SketchIcon :name="type" />
        <b>{{ kindSchemas.get(type)!.title }}</b>
        <span class="muted">{{ about }}</span>
      </button>
    </div>
    <div class="toolbar">
      <span class="muted">Or</span>
      <button v-for="[type, { title }] in others" :key="type" type="button" class="quiet" @click="choose(type)">
        {{ title }}
      </button>
    </div>
  </section>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
  gap: var(--space-3);
}
.card {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  align-items: start;
  text-align: left;
}
</style>
