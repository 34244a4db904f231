import { createRouter, createWebHashHistory } from 'vue-router'

/** Each screen's `route.ts` is added at start-up. */
export const router = createRouter({
  history: createWebHashHistory(),
  routes: [{ path: '/:unknown(.*)', redirect: '/' }],
  scrollBehavior: (to, from) => (to.path === from.path ? false : { top: 0 }),
})
