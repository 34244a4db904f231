import { streamsFor } from '../experiment/streams'
import type { Streams } from '../random/stream'

/** For a short look at a model while an experiment is checked. They are fixed, so no seed changes what is said. */
export const glanceStreams = (): Streams => streamsFor({ seed: 'glance', generator: 'xoshiro' })
