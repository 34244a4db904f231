<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../src-shared/base/format'
import { cutOf } from '../../src-shared/views/charts/analysis'
import { answersTable } from '../../src-shared/views/report/kinds/analysis'
import { UNITS, type AnalysisRun } from '../../src-shared/work/analysis/analysis'
import { longestCut } from '../../src-shared/work/analysis/cut'
import { blocksTo } from '../../src-shared/work/analysis/digest'
import { answersAtCut } from '../../src-shared/work/analysis/truncation'
import { useAttempt } from '../common/attempt'
import { call } from '../common/workbench'
import BlockList from '../results/BlockList.vue'

const { run } = defineProps<{ run: AnalysisRun }>()
/** Where the slider is. It is stored when it is let go. */
const cut = defineModel<number>({ required: true })
const { problem, attempt } = useAttempt()
const digest = computed(() => run.outcome.digest)
const isChosen = computed(() => run.design.options.cut !== undefined)
const needsCut = computed(() => /^(mser|chosen-cut)/.test(run.outcome.recommended))
const atCut = computed(() => {
  const isMoved = isChosen.value || cut.value !== cutOf(run)
  const answers = isMoved
    ? answersAtCut('chosen-cut', digest.value, cut.value, run.confidence)
    : run.outcome.estimates.filter(({ estimator }) => estimator.startsWith('mser') && estimator !== 'mser-5')
  const rows = answers.map((answer) => ({ ...answer, cut: undefined }))
  return rows.length > 0
    ? [answersTable(`With ${isMoved ? 'your' : "MSER's"} warm-up deleted`, rows, run.confidence)]
    : []
})

const numberIn = ({ target }: Event): number => (target as HTMLInputElement).valueAsNumber
const lengthAt = (event: Event): number => Number((numberIn(event) * digest.value.width).toPrecision(12))
const keep = (length: number | null): Promise<void> =>
  attempt(() => call('analyses.cut', { id: run.id, cut: Number.isNaN(length) ? null : length }))
</script>

<template>
  <section class="card stack">
    <div class="toolbar">
      <label class="field">
        Warm-up to delete, in {{ UNITS[run.outcome.kind] }}
        <input type="number" min="0" step="any" :value="formatNumber(cut, 8)" @change="keep(numberIn($event))" />
      </label>
      <button type="button" :disabled="!isChosen" @click="keep(null)">Undo my cut</button>
    </div>
    <input
      type="range"
      aria-label="Move the cut"
      :aria-valuetext="`${formatNumber(cut, 8)} ${UNITS[run.outcome.kind]}`"
      min="0"
      :max="blocksTo(digest, longestCut(run.outcome))"
      :value="blocksTo(digest, cut)"
      @input="cut = lengthAt($event)"
      @change="keep(lengthAt($event))"
    />
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <span class="muted">
      {{ isChosen ? 'Your cut is stored, and is in the reports.' : 'A cut that you choose is stored.' }}
      {{ needsCut ? 'The answer above follows it.' : 'The recommended answer needs no cut, so it stays.' }}
    </span>
    <BlockList :blocks="atCut" />
  </section>
</template>

<style scoped>
.toolbar {
  align-items: end;
}
input[type='range'] {
  padding: 0;
}
</style>
