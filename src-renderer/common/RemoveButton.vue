<script setup lang="ts">
defineProps<{ what: unknown }>()
</script>

<template>
  <button type="button" class="small quiet" :aria-label="`Remove ${what}`">✕</button>
</template>
