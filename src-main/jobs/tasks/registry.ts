/** A worker loads only the tasks that it is asked for. */
export const tasks = {
  analyze: () => import('./analyze'),
  batch: () => import('./batch'),
  check: () => import('./check'),
  chunk: () => import('./chunk'),
  estimate: () => import('./estimate'),
  'import-chain': () => import('./import-chain'),
  prepare: () => import('./prepare'),
  'preview-table': () => import('./preview-table'),
  preview: () => import('./preview'),
  render: () => import('./render'),
  replay: () => import('./replay'),
  summarize: () => import('./summarize'),
  theory: () => import('./theory'),
  trace: () => import('./trace'),
  trial: () => import('./trial'),
}
