import type { RouteRecordRaw } from 'vue-router'

export default {
  path: '/runs/:id(\\d+)',
  component: () => import('./RunPage.vue'),
  props: ({ params }) => ({ id: Number(params.id), key: params.id }),
} satisfies RouteRecordRaw
