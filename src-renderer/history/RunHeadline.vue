<script setup lang="ts">
import type { Line } from './lines'

defineProps<{ line: Line }>()
</script>

<template>
  <div class="figure">
    {{ line.headline?.text }}
    <span v-if="line.status !== 'done'" class="badge" :class="line.status === 'failed' ? 'error' : 'muted'">
      {{ line.status }}
    </span>
    <span v-else-if="line.digest?.warnings" class="badge warning">warnings</span>
  </div>
  <small class="muted" :title="line.headline?.quantity">{{ line.headline?.quantity }}</small>
</template>

<style scoped>
.figure,
small {
  display: block;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
