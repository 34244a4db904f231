<script setup lang="ts">
import { ref } from 'vue'
import { useRouter } from 'vue-router'
import { comparisonDetails, comparisonOverview } from '../../src-shared/views/report/comparison'
import { useLatest } from '../common/useLatest'
import { call } from '../common/workbench'
import BlockList from '../results/BlockList.vue'
import ExportMenu from '../results/ExportMenu.vue'
import CompareCharts from './CompareCharts.vue'

const OFFERED_RUNS = 50

const { ids } = defineProps<{ ids: number[] }>()
const router = useRouter()
const search = ref('')
const choose = (chosen: number[]): unknown => router.replace({ query: { ids: chosen.join(',') } })

const { reply: found } = useLatest(
  () => search.value,
  () => call('runs.list', { search: search.value, limit: OFFERED_RUNS }),
)
const { reply: comparison, problem } = useLatest(
  () => ids.join(),
  async () => (ids.length < 2 ? undefined : call('reports.compare', { ids: [...ids] })),
)

function add(event: Event): void {
  const select = event.target as HTMLSelectElement
  choose([...ids, Number(select.value)])
  select.value = ''
}
</script>

<template>
  <div class="compare-page stack">
    <h1>Compare runs</h1>
    <div class="toolbar">
      <button
        v-for="id in ids"
        :key="id"
        type="button"
        :aria-label="`Remove run ${id}`"
        @click="choose(ids.filter((other) => other !== id))"
      >
        Run {{ id }} ×
      </button>
      <input v-model="search" type="search" placeholder="Find runs" aria-label="Find runs" />
      <select aria-label="Add a run" @change="add">
        <option value="">Add a run…</option>
        <option v-for="run in found?.runs.filter(({ id }) => !ids.includes(id))" :key="run.id" :value="run.id">
          {{ run.id }}: {{ run.name }}
        </option>
      </select>
      <ExportMenu v-if="comparison" :ids />
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <p v-if="ids.length < 2" class="card">
      Add two or more runs, here or by ticking them in the <RouterLink to="/history">history</RouterLink>. Each is set
      against the first: what differs in the designs, their charts on shared axes, and differences with intervals.
    </p>
    <template v-if="comparison">
      <BlockList :blocks="comparisonOverview(comparison)" cards />
      <CompareCharts :key="comparison.runs.map(({ id }) => id).join()" :runs="comparison.runs" />
      <BlockList :blocks="comparisonDetails(comparison)" cards />
    </template>
  </div>
</template>

<style scoped>
.compare-page :deep(:is(.toolbar, h1)) {
  margin: 0;
}
p {
  margin: 0;
}
select {
  max-width: 22rem;
}
</style>
