import type { RouteRecordRaw } from 'vue-router'

export default { path: '/design', component: () => import('./DesignPage.vue') } satisfies RouteRecordRaw
