import type { RouteRecordRaw } from 'vue-router'

export default { path: '/estimate', component: () => import('./EstimatePage.vue') } satisfies RouteRecordRaw
