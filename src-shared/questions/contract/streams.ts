import type { Streams } from '../../math/random/stream'
import { createStreams } from '../../math/random/streams'
import type { Experiment } from './experiment'

/** An experiment's streams. A `purpose`, such as "pilot", gives streams independent of the replications'. */
export function streamsFor({ seed, generator }: Pick<Experiment, 'seed' | 'generator'>, purpose?: string): Streams {
  const streams = createStreams(purpose ? `${seed}\u0000${purpose}` : String(seed), generator)
  streams.seek(0)
  return streams
}
