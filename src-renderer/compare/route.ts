import type { RouteRecordRaw } from 'vue-router'

export default {
  path: '/compare',
  component: () => import('./ComparePage.vue'),
  props: ({ query }) => ({ ids: (String(query.ids ?? '').match(/\d+/g) ?? []).map(Number) }),
} satisfies RouteRecordRaw
