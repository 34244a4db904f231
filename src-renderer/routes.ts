import type { RouteRecordRaw } from 'vue-router'
import HistoryPage from './history/HistoryPage.vue'

export const routes: RouteRecordRaw[] = [
  { path: '/', component: () => import('./start/StartPage.vue') },
  { path: '/design', component: () => import('./design/DesignPage.vue') },
  { path: '/estimate', redirect: { path: '/design', query: { command: 'answer' } } },
  { path: '/analyze', component: () => import('./analyze/AnalyzePage.vue') },
  {
    path: '/runs/:id(\\d+)',
    component: () => import('./results/RunPage.vue'),
    props: ({ params }) => ({ id: Number(params.id), key: params.id }),
  },
  // It is small, and loads with the window so that it opens at once.
  { path: '/history', component: HistoryPage },
  {
    path: '/compare',
    component: () => import('./compare/ComparePage.vue'),
    props: ({ query }) => ({ ids: (String(query.ids ?? '').match(/\d+/g) ?? []).map(Number) }),
  },
  { path: '/settings', component: () => import('./settings/SettingsPage.vue') },
]
