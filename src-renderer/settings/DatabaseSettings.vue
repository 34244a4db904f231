<script setup lang="ts">
import { ref } from 'vue'
import { getBridge } from '../bridge/bridge'
import { useAttempt } from '../common/attempt'
import { settings } from '../common/settings'
import { call } from '../common/workbench'

const { problem, attempt } = useAttempt()
const bridge = getBridge()
const path = ref('')
const outcome = ref('')
const isAsking = ref(false)

async function backUp(): Promise<void> {
  outcome.value = `Backed up to ${(await call('database.backUp', {})).backup}`
}

async function purge(): Promise<void> {
  isAsking.value = false
  outcome.value = `Deleted runs erased: ${(await call('database.purge', {})).erased}.`
}
</script>

<template>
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
    <div class="toolbar">
      <button type="button" @click="attempt(backUp)">Back up</button>
      <button type="button" :aria-expanded="isAsking" @click="isAsking = !isAsking">Erase deleted runs…</button>
      <template v-if="isAsking">
        <span class="warning">Deleted runs are only hidden. Erasing them cannot be undone.</span>
        <button type="button" @click="attempt(purge)">Erase for good</button>
      </template>
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <p v-else-if="outcome" role="status">{{ outcome }}</p>
  </form>
</template>
