<script setup lang="ts">
import { onUnmounted, ref } from 'vue'
import type { ClusterStatus } from '../../src-shared/api/cluster'
import { useAttempt } from '../common/attempt'
import { call } from '../common/workbench'

const { problem, attempt } = useAttempt()
const status = ref<ClusterStatus | null>(null)
const url = ref('')

async function refresh(): Promise<void> {
  status.value = await call('cluster.status', {})
}

async function connect(): Promise<void> {
  status.value = await call('cluster.connect', { url: url.value })
  url.value = ''
}

async function disconnect(): Promise<void> {
  await call('cluster.disconnect', {})
  status.value = null
}

void attempt(refresh)
const timer = setInterval(() => status.value && refresh().catch(() => {}), 2000)
onUnmounted(() => clearInterval(timer))
</script>

<template>
  <form class="card" @submit.prevent="attempt(status ? disconnect : connect)">
    <h2>Cluster</h2>
    <p class="muted">
      Experiments can run on other machines, each running <code>tare worker --redis URL</code>. The URL is not stored.
    </p>
    <div v-if="status" class="toolbar">
      <span v-if="status.reachable" role="status">
        Connected to {{ status.address }}. Worker processes: {{ status.workers }}, of which
        {{ status.scriptWorkers }} may run scripts.
      </span>
      <span v-else class="warning" role="status">{{ status.address }} is not answering.</span>
      <span v-if="status.otherEngines" class="warning">
        Worker processes of another engine version, which take no work: {{ status.otherEngines }}.
      </span>
      <button>Disconnect</button>
    </div>
    <div v-else class="toolbar">
      <input
        v-model="url"
        required
        size="50"
        autocomplete="off"
        aria-label="Redis URL"
        placeholder="redis://host:6379"
      />
      <button>Connect</button>
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </form>
</template>
