<script setup lang="ts">
import { onUnmounted, useTemplateRef } from 'vue'
import ConsentDialog from './common/ConsentDialog.vue'
import { router } from './common/router'
import { onEvent } from './common/workbench'
import icon from './icon.svg'
import RunQueue from './queue/RunQueue.vue'

const screens = {
  '/': 'Start',
  '/design': 'Design',
  '/analyze': 'Analyze',
  '/history': 'History',
  '/settings': 'Settings',
}

const main = useTemplateRef('main')
// The keyboard goes on from the top of the new screen, and not from the link that led there.
onUnmounted(
  router.afterEach(
    (to, from) => from.matched.length > 0 && to.path !== from.path && main.value?.focus({ preventScroll: true }),
  ),
)

onUnmounted(
  onEvent((event) => {
    if (event.type === 'database') void router.push('/history').then(() => location.reload())
    if (event.type !== 'menu') return
    const { command } = event
    if (['new', 'open', 'save', 'run'].includes(command)) void router.push({ path: '/design', query: { command } })
    else void router.push(command === 'start' ? '/' : `/${command}`)
  }),
)
</script>

<template>
  <div class="shell">
    <aside>
      <p class="brand"><img :src="icon" alt="" width="26" height="26" /> Tare</p>
      <nav aria-label="Screens">
        <RouterLink v-for="(title, path) in screens" :key="path" :to="path">{{ title }}</RouterLink>
      </nav>
      <RunQueue />
    </aside>
    <main ref="main" tabindex="-1"><RouterView /></main>
    <ConsentDialog />
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template-columns: 184px minmax(0, 1fr);
  min-height: 100vh;
}
aside {
  position: sticky;
  top: 0;
  height: 100vh;
  overflow-y: auto;
  padding: var(--space-4) 10px;
  background: var(--surface);
  border-right: 1px solid var(--border);
}
.brand {
  display: flex;
  gap: 9px;
  align-items: center;
  margin: 0 8px 18px;
  font-size: var(--answer);
  font-weight: 700;
}
nav a {
  display: block;
  padding: 7px 10px;
  border-radius: var(--radius);
  color: inherit;
  text-decoration: none;
}
nav a:hover,
nav .router-link-exact-active {
  background: var(--tint);
}
nav .router-link-exact-active {
  color: var(--accent);
  font-weight: 600;
}
main {
  padding: 20px 28px 60px;
  outline: none;
}
</style>
