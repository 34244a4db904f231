import type { RouteRecordRaw } from 'vue-router'

export default { path: '/analyze', component: () => import('./AnalyzePage.vue') } satisfies RouteRecordRaw
