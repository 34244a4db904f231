import type { Streams } from './stream'

/** Streams for a second copy of a model within one replication, independent of the first. */
export const prefixed = (streams: Streams, prefix: string): Streams => ({
  source: (name) => streams.source(`${prefix}/${name}`),
  seek: (replication) => streams.seek(replication),
  rewind: () => streams.rewind(),
})
