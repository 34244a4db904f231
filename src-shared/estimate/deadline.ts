import { Sample } from '../estimators/mean/sample'

/** Once a sample is this large the clock is read less often. One stride past the deadline is then lost in the noise. */
const STRIDE_FROM = 2 ** 16
const STRIDE = 64

export interface Shift {
  /** On the clock of `now`. */
  deadline: number
  now(): number
  /** Called whenever the clock has been read and a replication kept. */
  onKept?(sample: Sample, now: number): void
}

/** One worker's replications: those finished by the deadline, or the first if there are none. Their mean is unbiased. */
export function replicateUntil(
  draw: (values: Float64Array) => unknown,
  outputs: number,
  { deadline, now, onKept }: Shift,
): Sample {
  const sample = new Sample(outputs)
  const values = new Float64Array(outputs)
  for (;;) {
    draw(values)
    if (sample.n >= STRIDE_FROM && sample.n % STRIDE !== 0) {
      sample.add(values, 1)
      continue
    }
    const time = now()
    if (time <= deadline || sample.n === 0) sample.add(values, 1)
    if (time >= deadline) return sample
    onKept?.(sample, time)
  }
}
