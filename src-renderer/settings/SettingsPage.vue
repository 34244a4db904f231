<script setup lang="ts">
import { ref } from 'vue'
import type { Settings } from '../../src-shared/api/runs'
import { getBridge } from '../bridge/bridge'
import ClusterSettings from '../cluster/ClusterSettings.vue'
import { useAttempt } from '../common/attempt'
import { changeSettings, settings } from '../common/settings'

const { problem, attempt } = useAttempt()
const bridge = getBridge()
const path = ref('')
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
    <form class="card" @submit.prevent="attempt(() => bridge.switchDatabase(path || undefined))">
      <h2>Database</h2>
      <code>{{ settings.database }}</code>
      <div class="toolbar">
        <input
          v-if="bridge.door === 'browser'"
          v-model="path"
          required
          size="50"
          aria-label="Path of another database"
          placeholder="Path of another database, new or old"
        />
        <button>Switch database</button>
      </div>
    </form>
    <ClusterSettings />
    <p class="muted">Tare {{ settings.version }}</p>
  </div>
</template>
