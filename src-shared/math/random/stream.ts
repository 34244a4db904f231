import type { Draws, Fill } from './draws'

/** One source of randomness, such as "arrivals". Ask it for one kind of variate only. */
export interface Stream {
  /** Uniform on (0, 1), fine enough to honour a probability of 1e-12. */
  uniforms(): Draws
  /** Exponential with mean 1. */
  exponentials(): Draws
  /** Standard normal. */
  normals(): Draws
  /** Variates of any law. */
  variates(fill: Fill): Draws
  /** For a kernel that makes this source's words itself. There is none unless the generator is xoshiro. */
  key?: Int32Array
  /** Tells `seek` of the replication that the source is in, and of each that is sought from now on. */
  follow(seek: (replication: number) => void): void
}

/** Random numbers addressed by (seed, replication, source), never by the order in which anything was made. */
export interface Streams {
  source(name: string): Stream
  /** Moves every source to the start of this replication, a whole number below 2^53. */
  seek(replication: number): void
  /** Moves every source back to the start of the replication that was last sought. */
  rewind(): void
}
