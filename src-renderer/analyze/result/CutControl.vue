<script setup lang="ts">
import { computed } from 'vue'
import { formatInterval, formatNumber, formatPlain, formatToPrecision } from '../../../src-shared/base/format'
import { cutOf } from '../../../src-shared/views/charts/analysis/trace'
import { restsOnCut, UNITS, type AnalysisRun } from '../../../src-shared/work/analysis/analysis'
import { deletionAt } from '../../../src-shared/work/analysis/cut'
import { blocksTo, lengthOf, longestCut } from '../../../src-shared/work/analysis/digest'
import { useAttempt } from '../../common/attempt'
import { call } from '../../common/workbench'

const { run } = defineProps<{ run: AnalysisRun }>()
/** Where the slider is. It is stored when it is let go. */
const cut = defineModel<number>({ required: true })
const { problem, attempt } = useAttempt()
const digest = computed(() => run.outcome.digest)
const isChosen = computed(() => run.design.options.cut !== undefined)
const atCut = computed(() => {
  const { estimate, se, low, high } = deletionAt(digest.value, cut.value, run.confidence).answer
  return `${formatToPrecision(estimate, se)} (${low === null ? 'no interval' : formatInterval(low, high)})`
})

const numberIn = ({ target }: Event): number => (target as HTMLInputElement).valueAsNumber
const lengthAt = (event: Event): number => lengthOf(digest.value, numberIn(event))
const keep = (length: number | null): Promise<void> =>
  attempt(() => call('analyses.cut', { id: run.id, cut: Number.isNaN(length) ? null : length }))
</script>

<template>
  <section class="card stack">
    <div class="toolbar">
      <label class="field">
        Warm-up to delete, in {{ UNITS[run.outcome.kind] }}
        <input type="number" min="0" step="any" :value="formatPlain(cut, 8)" @change="keep(numberIn($event))" />
      </label>
      <button type="button" :disabled="!isChosen" @click="keep(null)">Undo my cut</button>
    </div>
    <input
      type="range"
      aria-label="Move the cut"
      :aria-valuetext="`${formatNumber(cut, 8)} ${UNITS[run.outcome.kind]}`"
      min="0"
      :max="blocksTo(digest, longestCut(digest))"
      :value="blocksTo(digest, cut)"
      @input="cut = lengthAt($event)"
      @change="keep(lengthAt($event))"
    />
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <span v-if="isChosen || cut !== cutOf(run)">With this warm-up deleted, the mean is {{ atCut }}.</span>
    <span class="muted">
      {{ run.outcome.quantiles ? 'Quantiles follow only a cut that is given with the file.' : '' }}
      {{ isChosen ? 'Your cut is stored, and is in the reports.' : 'A cut that you choose is stored.' }}
      {{ restsOnCut(run.outcome) ? 'The mean above follows it.' : 'The recommended answer needs no cut, so it stays.' }}
    </span>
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
