import { createApp } from 'vue'
import { config } from 'zod'
import './style.css'

// The content security policy forbids eval, which zod would try as soon as a schema is made.
config({ jitless: true })

const FETCH_AHEAD_MS = 300

async function start(): Promise<void> {
  const [{ default: App }, { router }, { loadSettings }] = await Promise.all([
    import('./App.vue'),
    import('./common/router'),
    import('./common/settings'),
    import('./common/theme'),
  ])
  // Before the screens, whose modules may read the settings as they load.
  await loadSettings()
  for (const route of (await import('./routes')).routes) router.addRoute(route)
  createApp(App).use(router).mount('#app')
  // What a press of Run needs is fetched while the user reads. If that fails, the press fetches it and says why.
  const fetchAhead = (): unknown => Promise.allSettled([import('./results/RunPage.vue'), import('./design/request')])
  setTimeout(fetchAhead, FETCH_AHEAD_MS)
}

start().catch((error: Error) => (document.body.textContent = `Tare could not start: ${error.message}`))
