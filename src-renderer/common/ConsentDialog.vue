<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import { consentRequest } from './consent'

const dialog = useTemplateRef('dialog')
watchPostEffect(() => (consentRequest.value ? dialog.value?.showModal() : dialog.value?.close()))
</script>

<template>
  <dialog ref="dialog" aria-labelledby="consent-title" @cancel="consentRequest?.answer(false)">
    <template v-if="consentRequest">
      <h2 id="consent-title">Run this code?</h2>
      <p>It runs on your computer with all your rights. Allow it only if you trust it.</p>
      <pre class="card" tabindex="0">{{ consentRequest.code }}</pre>
      <div class="toolbar">
        <button type="button" autofocus @click="consentRequest.answer(false)">Do not run</button>
        <button type="button" class="primary" @click="consentRequest.answer(true)">Allow and run</button>
      </div>
    </template>
  </dialog>
</template>

<style scoped>
pre {
  max-width: 80vw;
  max-height: 55vh;
}
</style>
