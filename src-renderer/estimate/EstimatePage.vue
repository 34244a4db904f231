<script setup lang="ts">
import { computed } from 'vue'
import { formatLevel } from '../../src-shared/base/format'
import { useAttempt } from '../common/attempt'
import { draft } from '../design/draft'
import { examples } from '../start/examples'
import { form, startEstimate } from './form'

const singleScenarios = examples.filter((example) => !('sweep' in example))
const experiment = computed(() => singleScenarios.find(({ name }) => name === form.example) ?? draft.value)
const { problem, attempt } = useAttempt()
</script>

<template>
  <form class="stack estimate" @submit.prevent="attempt(() => startEstimate(experiment))">
    <header>
      <h1>Estimate</h1>
      <span class="muted">One answer, with an honest interval, from all your cores in the time you have.</span>
    </header>
    <section class="card stack">
      <div role="radiogroup" aria-labelledby="source">
        <h2 id="source">What to run</h2>
        <div class="toolbar">
          <label><input v-model="form.source" type="radio" name="source" value="model" /> A model in Tare</label>
          <label><input v-model="form.source" type="radio" name="source" value="command" /> My own simulator</label>
        </div>
      </div>
      <template v-if="form.source === 'model'">
        <label class="field">
          Experiment
          <select v-model="form.example">
            <option value="">The one being designed: {{ draft.name }}</option>
            <option v-for="{ name } in singleScenarios" :key="name" :value="name">Example: {{ name }}</option>
          </select>
        </label>
        <span class="muted"
          >Only its question and model are used. To change them or open a file, go to
          <RouterLink to="/design">the design</RouterLink>.</span
        >
      </template>
      <template v-else>
        <label class="field"
          >Command <input v-model="form.command" required spellcheck="false" placeholder="python3 sim.py {seed}"
        /></label>
        <span class="muted">
          It starts once for each replication, with a new number for {seed}, and must print a last line of numbers (x1,
          x2, …) or a JSON object. No shell reads it; put quotes round a path with spaces.
        </span>
        <label class="field"
          >Folder to run it in <input v-model="form.folder" spellcheck="false" placeholder="where Tare was started"
        /></label>
        <label class="field"
          >Function of the means
          <input v-model="form.function" spellcheck="false" placeholder="x1 / x2; none is needed for one output"
        /></label>
        <label class="field"
          >Time limit of one replication (s)
          <input v-model.number="form.timeout" type="number" min="0" step="any" placeholder="3600"
        /></label>
      </template>
    </section>
    <section class="card">
      <h2>When to stop</h2>
      <span class="muted">Whichever comes first. With no time given, the limit is an hour.</span>
      <div class="toolbar">
        <label class="field">Seconds <input v-model.number="form.seconds" type="number" min="0" step="any" /></label>
        <label class="field"
          >Within ± percent <input v-model.number="form.percent" type="number" min="0" max="99" step="any"
        /></label>
        <label class="field"
          >Within ± amount <input v-model.number="form.absolute" type="number" min="0" step="any"
        /></label>
        <label class="field">
          Confidence
          <select v-model="form.confidence">
            <option v-for="level in [0.9, 0.95, 0.99]" :key="level" :value="level">{{ formatLevel(level) }}</option>
          </select>
        </label>
        <label class="field">Seed <input v-model="form.seed" placeholder="any text" /></label>
      </div>
    </section>
    <div><button class="primary">Start estimating</button></div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </form>
</template>

<style scoped>
.estimate {
  max-width: 52rem;
}
h2 {
  margin-top: 0;
}
.toolbar {
  margin-bottom: 0;
}
.toolbar .field {
  width: 9rem;
}
</style>
