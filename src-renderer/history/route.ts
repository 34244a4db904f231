import type { RouteRecordRaw } from 'vue-router'

export default { path: '/history', component: () => import('./HistoryPage.vue') } satisfies RouteRecordRaw
