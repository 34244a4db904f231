/** The distribution of the values after a warm-up, each counting by its weight. */
import type { Stretches } from '../../math/statistics/batch-means'
import { sum } from '../../math/statistics/sum'
import { visitAfter } from './stretches'

export interface Distribution {
  count: number
  /** The least value with at least the share p of the weight at or below it. */
  quantile(p: number): number
}

/** How many of the ascending `values` lie below `value`. */
export function countBelow(values: ArrayLike<number>, value: number): number {
  let [low, high] = [0, values.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (values[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}

/** A share such as 0.9 of 210 values must not round to just over 189. */
const NEARLY = 1 - 1e-12

export function distributionOf(replications: Stretches[], cut: number): Distribution {
  const all = new Float64Array(sum(replications.map(({ weights }) => weights.length)))
  let [count, isEven] = [0, true]
  visitAfter(replications, cut, (value, weight) => {
    all[count++] = value
    isEven &&= weight === 1
  })
  const sorted = all.subarray(0, count).sort()
  if (isEven) return { count, quantile: (p) => sorted[Math.max(0, Math.ceil(p * count * NEARLY) - 1)] }

  let distinct = 0
  for (let i = 0; i < count; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) sorted[distinct++] = sorted[i]
  const values = sorted.subarray(0, distinct)
  const reached = new Float64Array(distinct)
  visitAfter(replications, cut, (value, weight) => void (reached[countBelow(values, value)] += weight))
  for (let i = 1; i < distinct; i++) reached[i] += reached[i - 1]
  // A step's value is its reward over its weight, which may be off in the last bit.
  return {
    count,
    quantile: (p) => Number(values[countBelow(reached, p * reached[distinct - 1] * NEARLY)].toPrecision(15)),
  }
}
