import { z } from 'zod'
import { method } from './method'

export interface ClusterStatus {
  /** The server's host and port, never its password. */
  address: string
  reachable: boolean
  /** Worker processes that can take this engine's chunks, and how many of those take scripts. */
  workers: number
  scriptWorkers: number
  /** Worker processes of another engine version, which take none. */
  otherEngines: number
}

export const clusterMethods = {
  /** Experiments that start from now on go through this Redis server. The URL is never stored. */
  'cluster.connect': method(z.strictObject({ url: z.string().max(2000) })).returns<ClusterStatus>(),
  'cluster.disconnect': method(z.strictObject({})).returns<void>(),
  /** Null while work stays on this machine. */
  'cluster.status': method(z.strictObject({})).returns<ClusterStatus | null>(),
}
