/**
 * A warm-up rule and a batch size for output without cycles, both found by experiment (docs/intervals.md). Unlike
 * MSER, the rule does not look for the stretch that seems most certain, so it leaves real congestion in.
 */
import type { Stretches } from './batch-means'
import { deltaSe } from './cycles'
import type { Estimate } from './estimate'
import { residualSums, setSkewed, type Critical } from './skewed-interval'

export const MOST_BATCHES = 64
/** The number of batches when no number passes the test of correlation. It deserves a warning. */
export const FEWEST_BATCHES = 4
/** Correlation is judged on this many parts of each batch. */
const PARTS = 8
const MOST_CORRELATION = 0.4

const parts: Stretches = {
  rewards: new Float64Array(PARTS * MOST_BATCHES),
  weights: new Float64Array(PARTS * MOST_BATCHES),
}

function total(values: Float64Array, from: number, to: number): number {
  let sum = 0
  for (let i = from; i < to; i++) sum += values[i]
  return sum
}

/**
 * Fills the first `count` parts, each about `width` heavy, with the excess over `level` of stretches `from` up to `to`.
 * A stretch is shared out only if it outweighs a part, since sharing makes neighbours correlated.
 */
function divide(path: Stretches, from: number, to: number, level: number, width: number, count: number): void {
  const { rewards, weights } = parts
  rewards.fill(0, 0, count)
  weights.fill(0, 0, count)
  for (let i = from, at = 0; i < to && at < count * width; at += path.weights[i++]) {
    const weight = path.weights[i]
    const excess = path.rewards[i] - level * weight
    if (weight <= width) {
      const part = Math.min(count - 1, Math.floor((at + weight / 2) / width))
      rewards[part] += excess
      weights[part] += weight
    } else {
      for (let part = Math.floor(at / width); part < count && part * width < at + weight; part++) {
        const inside = Math.min(at + weight, (part + 1) * width) - Math.max(at, part * width)
        rewards[part] += (excess * inside) / weight
        weights[part] += inside
      }
    }
  }
}

function mergePairs(count: number): void {
  const { rewards, weights } = parts
  for (let i = 0; 2 * i < count; i++) {
    rewards[i] = rewards[2 * i] + rewards[2 * i + 1]
    weights[i] = weights[2 * i] + weights[2 * i + 1]
  }
}

function lagOneCorrelation(count: number): number {
  const { rewards } = parts
  let products = 0
  let squares = rewards[0] * rewards[0]
  for (let i = 1; i < count; i++) {
    products += rewards[i] * rewards[i - 1]
    squares += rewards[i] * rewards[i]
  }
  return squares > 0 ? products / squares : 0
}

/** Some stretches, and how they are best batched. */
export interface Batching {
  mean: number
  weight: number
  /** B: the largest of 64, 32, 16 and 8 for which 8B batch means have a lag-1 correlation below 0.4; otherwise 4. */
  batches: number
  /** That correlation. */
  correlation: number
}

/** B(x) of stretches `from` up to `to`. */
export function batchingOf(path: Stretches, from: number, to: number): Batching {
  const weight = total(path.weights, from, to)
  const mean = total(path.rewards, from, to) / weight
  let batches = MOST_BATCHES
  while (batches > FEWEST_BATCHES && PARTS * batches > to - from) batches /= 2
  let count = Math.min(PARTS * batches, to - from)
  divide(path, from, to, mean, weight / count, count)
  let correlation = lagOneCorrelation(count)
  for (; batches > FEWEST_BATCHES && correlation >= MOST_CORRELATION; batches /= 2) {
    mergePairs(count)
    correlation = lagOneCorrelation((count /= 2))
  }
  return { mean, weight, batches: Math.min(batches, to - from), correlation }
}

/** The mean of stretches `from` up to `to`, with the skewed interval from B(x) batch means. */
export function skewedBatchMeans(
  path: Stretches,
  from: number,
  to: number,
  critical: Critical,
  into: Estimate,
): Batching {
  const batching = batchingOf(path, from, to)
  const { mean, weight, batches } = batching
  divide(path, from, to, mean, weight / batches, batches)
  const sums = residualSums(parts, 0, batches, 0)
  setSkewed(into, mean, deltaSe(sums.m2, batches, weight), sums, critical)
  return batching
}

/** How many stretches lie mostly before the weight `at`. */
function stretchesBefore({ weights }: Stretches, count: number, at: number): number {
  let i = 0
  for (let reached = 0; i < count - 1 && reached + weights[i] / 2 < at; i++) reached += weights[i]
  return i
}

export interface WarmUp {
  /** How many stretches to delete. */
  from: number
  /** If not, half the run is deleted, and that deserves a warning. */
  crossed: boolean
}

/**
 * Smooths the first `count` stretches in blocks as long as one of the 8B parts of their second half, and finds the
 * first block on the other side of that half's mean from the first block. The warm-up is twice the blocks before it.
 */
export function firstCrossingCut(path: Stretches, count: number): WarmUp {
  const length = total(path.weights, 0, count)
  const half = stretchesBefore(path, count, length / 2)
  const { mean, weight, batches } = batchingOf(path, half, count)
  const width = weight / Math.min(PARTS * batches, count - half)
  const blocks = Math.min(parts.rewards.length - 1, Math.ceil(length / 4 / width))
  // The last part takes what spills over, so it is not looked at.
  divide(path, 0, count, mean, width, blocks + 1)
  const side = (block: number): number =>
    Math.abs(parts.rewards[block]) > 1e-12 * Math.abs(mean) * width ? Math.sign(parts.rewards[block]) : 0
  if (side(0) === 0) return { from: 0, crossed: true }
  for (let block = 1; block < blocks; block++)
    if (side(block) !== side(0)) return { from: stretchesBefore(path, count, 2 * block * width), crossed: true }
  return { from: half, crossed: false }
}

/** The estimator `first-crossing` on the first `count` stretches, of which there must be at least one. */
export function firstCrossing(path: Stretches, count: number, critical: Critical, into: Estimate): WarmUp & Batching {
  const warmUp = firstCrossingCut(path, count)
  return { ...warmUp, ...skewedBatchMeans(path, warmUp.from, count, critical, into) }
}
