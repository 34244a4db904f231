<script setup lang="ts">
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { comparisonParts } from '../../src-shared/views/report/comparison'
import RemoveButton from '../common/RemoveButton.vue'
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
const parts = computed(() => comparison.value && comparisonParts(comparison.value))
const nameOf = (id: number): string => comparison.value?.runs.find((run) => run.id === id)?.name ?? ''
const showsDetails = ref(false)

function add(event: Event): void {
  const select = event.target as HTMLSelectElement
  choose([...ids, Number(select.value)])
  select.value = ''
}
</script>

<template>
  <div class="compare-page stack">
    <header class="page-head">
      <h1>Compare</h1>
      <input v-model="search" type="search" placeholder="Find runs" aria-label="Find runs" />
      <select aria-label="Add a run" @change="add">
        <option value="">Add a run…</option>
        <option v-for="run in found?.runs.filter(({ id }) => !ids.includes(id))" :key="run.id" :value="run.id">
          {{ run.id }}: {{ run.name }}
        </option>
      </select>
      <ExportMenu v-if="comparison" :ids />
    </header>
    <ul v-if="ids.length > 0" class="toolbar" aria-label="Runs compared">
      <li v-for="(id, at) in ids" :key="id" class="card">
        <RouterLink :to="`/runs/${id}`" :title="nameOf(id)"
          ><b>Run {{ id }}</b> {{ nameOf(id) }}</RouterLink
        >
        <span v-if="at === 0" class="badge muted">baseline</span>
        <button
          v-else
          type="button"
          class="small quiet"
          :aria-label="`Make run ${id} the baseline`"
          @click="choose([id, ...ids.toSpliced(at, 1)])"
        >
          make baseline
        </button>
        <RemoveButton :what="`run ${id}`" @click="choose(ids.toSpliced(at, 1))" />
      </li>
    </ul>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <p v-if="ids.length < 2" class="empty">
      Add {{ ids.length === 0 ? 'two runs' : 'another run' }} here, or tick runs in the
      <RouterLink to="/history">history</RouterLink>.
    </p>
    <template v-if="comparison && parts">
      <section aria-label="Finding">
        <p v-for="sentence in parts.findings" :key="sentence" :class="{ answer: parts.findings.length < 4 }">
          {{ sentence }}
        </p>
        <p v-if="parts.cautions.length > 0" class="muted">{{ parts.cautions.join(' ') }}</p>
      </section>
      <CompareCharts :key="comparison.runs.map(({ id }) => id).join()" :runs="comparison.runs" />
      <BlockList :blocks="parts.main" cards />
      <details class="fold" @toggle="showsDetails = true">
        <summary>Every difference, and each run’s own finding</summary>
        <BlockList v-if="showsDetails" :blocks="parts.details" cards />
      </details>
    </template>
  </div>
</template>

<style scoped>
.compare-page {
  gap: var(--space-3);
}
.compare-page :deep(.toolbar),
p {
  margin: 0;
}
header > select {
  width: 130px;
}
ul {
  padding: 0;
}
li {
  display: flex;
  gap: var(--space-1);
  align-items: center;
  padding: 2px var(--space-1) 2px var(--space-3);
}
li > a {
  overflow: hidden;
  max-width: 200px;
  color: inherit;
  text-decoration: none;
  text-overflow: ellipsis;
  white-space: nowrap;
}
section {
  display: grid;
  gap: var(--space-1);
}
</style>
