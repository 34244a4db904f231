import { Sample } from '../../estimators/mean/sample'
import type { Sampler } from '../../models/model'
import type { Streams } from '../../random/stream'
import type { Expectation } from '../../theory/variable-moments'

/** The mean and flat covariance of a replication's outputs, followed by its cost. */
export interface JointMoments {
  mean: Float64Array
  covariance: Float64Array
}

/** Up to `count` replications, with the cost as a last output. It stops early once they have cost `maxCost`. */
export function sampleWithCost(sampler: Sampler, streams: Streams, count: number, maxCost = Infinity): Sample {
  const size = sampler.outputs.length
  const draw = sampler.open(streams)
  const row = new Float64Array(size + 1)
  const outputs = row.subarray(0, size)
  const sample = new Sample(size + 1)
  while (sample.n < count && sample.cost < maxCost) sample.add(row, (row[size] = draw(outputs)))
  return sample
}

/** The exact means at these places, with 0 elsewhere; null if one is not known. */
export function exactMeans(expectation: Expectation, places: number[], size: number): Float64Array | null {
  const mean = new Float64Array(size)
  for (const place of places) {
    const value = expectation(place)
    if (value === null) return null
    mean[place] = value
  }
  return mean
}

/** The exact moments of the outputs that are used and of the cost; null if one is not known. */
export function exactMoments(expectation: Expectation, used: number[], outputs: number): JointMoments | null {
  const places = [...used, outputs]
  const size = outputs + 1
  const mean = exactMeans(expectation, places, size)
  if (!mean) return null
  const covariance = new Float64Array(size * size)
  for (const i of places) for (const j of places) covariance[i * size + j] = expectation(i, j)! - mean[i] * mean[j]
  return { mean, covariance }
}
