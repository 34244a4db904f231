import type { RouteRecordRaw } from 'vue-router'
import HistoryPage from './HistoryPage.vue'

// It is small, and loads with the window so that it opens at once.
export default { path: '/history', component: HistoryPage } satisfies RouteRecordRaw
