import type { clusterMethods } from '../../src-shared/api/cluster'
import type { Handlers } from '../../src-shared/api/method'
import { InputError } from '../../src-shared/base/errors'
import type { ClusterRunner } from '../jobs/cluster/runner'
import type { Context } from './context'

export function clusterHandlers({ scheduler, onClose }: Context): Handlers<typeof clusterMethods> {
  let runner: ClusterRunner | null = null
  onClose(() => runner?.close())

  function use(next: ClusterRunner | null): void {
    if (runner?.busy) {
      next?.close()
      throw new InputError('a run is using the cluster; pause it first')
    }
    runner?.close()
    scheduler.useRemote((runner = next))
  }

  return {
    async 'cluster.connect'({ url }) {
      const { ClusterRunner } = await import('../jobs/cluster/runner')
      const next = await ClusterRunner.connect(url)
      use(next)
      return next.status
    },
    'cluster.disconnect': () => use(null),
    'cluster.status': () => runner?.status ?? null,
  }
}
