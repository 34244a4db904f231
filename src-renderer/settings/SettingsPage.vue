<script setup lang="ts">
import type { Settings } from '../../src-shared/api/runs'
import ClusterSettings from '../cluster/ClusterSettings.vue'
import { useAttempt } from '../common/attempt'
import { changeSettings, settings } from '../common/settings'
import DatabaseSettings from './DatabaseSettings.vue'

const { problem, attempt } = useAttempt()
const textOf = ({ target }: Event): string => (target as HTMLInputElement).value
const change = (changes: Partial<Settings>): Promise<void> => attempt(() => changeSettings(changes))
</script>

<template>
  <h1>Settings</h1>
  <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  <div class="stack">
    <section class="card">
      <h2>Window and workers</h2>
      <div class="toolbar">
        <label class="field"
          >Theme
          <select :value="settings.theme" @change="change({ theme: textOf($event) as Settings['theme'] })">
            <option v-for="theme in ['system', 'light', 'dark']" :key="theme">{{ theme }}</option>
          </select>
        </label>
        <label class="field"
          >Worker processes
          <input
            type="number"
            min="1"
            :value="settings.workers"
            :placeholder="`${settings.cores}, one to a core`"
            @change="change({ workers: textOf($event) === '' ? null : Number(textOf($event)) })"
          />
        </label>
      </div>
    </section>
    <DatabaseSettings />
    <ClusterSettings />
    <p class="muted">Tare {{ settings.version }}</p>
  </div>
</template>

<style scoped>
.stack {
  max-width: 720px;
}
</style>
