import type { Handlers } from '../../src-shared/api/method'
import type { clusterMethods } from '../../src-shared/api/cluster'
import type { Context } from './context'

export function clusterHandlers(_context: Context): Handlers<typeof clusterMethods> {
  return {}
}
