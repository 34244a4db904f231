import type { Sample } from '../../math/statistics/sample'

/** Once a sample is this large the clock is read less often. One stride past the deadline is then lost in the noise. */
const STRIDE_FROM = 2 ** 16
const STRIDE = 64
const PAUSE_EVERY_MS = 50
/** A worker that is killed at the deadline loses what it has not reported, which matters only to a small sample. */
const PAUSE_AT_EACH_UP_TO = 1000

export interface Shift {
  draw(values: Float64Array): unknown
  /** In milliseconds, on the clock of `now`. */
  deadline: number
  now(): number
}

/**
 * Adds one worker's replications to `sample`: those finished by the deadline, or the first if there are none. Their
 * mean is unbiased. It pauses now and then so that the worker can report; call it again for as long as it says true.
 */
export function replicateOn(sample: Sample, { draw, deadline, now }: Shift): boolean {
  const values = new Float64Array(sample.dimension)
  const pause = now() + PAUSE_EVERY_MS
  for (;;) {
    draw(values)
    if (sample.n >= STRIDE_FROM && sample.n % STRIDE !== 0) {
      sample.add(values, 1)
      continue
    }
    const time = now()
    if (time <= deadline || sample.n === 0) sample.add(values, 1)
    if (time >= deadline) return false
    if (time >= pause || sample.n <= PAUSE_AT_EACH_UP_TO) return true
  }
}
