import type { RouteRecordRaw } from 'vue-router'

export default { path: '/', component: () => import('./StartPage.vue') } satisfies RouteRecordRaw
