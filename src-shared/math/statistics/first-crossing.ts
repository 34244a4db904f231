/**
 * A warm-up rule and a batch size for output without cycles, both found by experiment (docs/intervals.md). Unlike
 * MSER, the rule does not look for the stretch that seems most certain, so it leaves real congestion in.
 */
import { total, type Stretches } from './batch-means'
import { deltaSe } from './cycles'
import type { Estimate } from './estimate'
import { residualSums, setSkewed, type Critical } from './skewed-interval'

export const MOST_BATCHES = 64
/** The number of batches when no number passes the tests of correlation. It deserves a warning. */
export const FEWEST_BATCHES = 4
/** Correlation is judged on this many parts of each batch. */
const PARTS = 8
const MOST_CORRELATION = 0.4
/** In standard errors. */
const CLEAR = 2.5
/** The correction for correlated parts takes them for an autoregression, which cannot be trusted beyond this. */
const MOST_CORRECTED = 0.5

const parts: Stretches = {
  rewards: new Float64Array(PARTS * MOST_BATCHES),
  weights: new Float64Array(PARTS * MOST_BATCHES),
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
  /** B(x): the most batches, of 64, 32, 16 and 8, that pass for independent; otherwise 4. */
  batches: number
  /** The lag-1 correlation of their parts. */
  correlation: number
}

/** The lag-1 correlation of 2^k parts is at k. */
const correlations = new Float64Array(Math.log2(PARTS * MOST_BATCHES) + 1)
const correlationOf = (count: number): number => correlations[31 - Math.clz32(count)]

/**
 * Longer parts are less correlated, unless noise hides a slow drift in the short ones. If some are clearly more
 * correlated than the finest, the search for B starts at parts twice as long as the most correlated, since noise masks those too.
 */
function mostParts(finest: number): number {
  let peak = finest
  for (let count = finest / 2; count >= PARTS * FEWEST_BATCHES; count /= 2)
    if (correlationOf(count) > Math.max(correlationOf(peak), CLEAR / Math.sqrt(count))) peak = count
  return peak === finest ? finest : Math.max(PARTS * FEWEST_BATCHES, peak / 2)
}

/** B(x) of stretches `from` up to `to`. */
export function batchingOf(path: Stretches, from: number, to: number): Batching {
  const weight = total(path.weights, from, to)
  const mean = total(path.rewards, from, to) / weight
  let batches = MOST_BATCHES
  while (batches > FEWEST_BATCHES && PARTS * batches > to - from) batches /= 2
  const finest = Math.min(PARTS * batches, to - from)
  divide(path, from, to, mean, weight / finest, finest)
  if (batches === FEWEST_BATCHES)
    return { mean, weight, batches: Math.min(batches, finest), correlation: lagOneCorrelation(finest) }
  for (let count = finest; count >= PARTS * FEWEST_BATCHES; count /= 2) {
    correlations[31 - Math.clz32(count)] = lagOneCorrelation(count)
    mergePairs(count)
  }
  batches = mostParts(finest) / PARTS
  while (batches > FEWEST_BATCHES && correlationOf(PARTS * batches) >= MOST_CORRELATION) batches /= 2
  return { mean, weight, batches, correlation: correlationOf(PARTS * batches) }
}

/** ΣZ² of the batches that the first `count` parts make. */
function batchSquares(count: number, batches: number): number {
  let squares = 0
  for (let batch = 0; batch < batches; batch++) {
    const z = total(parts.rewards, Math.floor((batch * count) / batches), Math.floor(((batch + 1) * count) / batches))
    squares += z * z
  }
  return squares
}

/**
 * The mean of stretches `from` up to `to`, with the skewed interval from B(x) batch means. A few batches show little of
 * their own law, so the 8B parts help, as an autoregression with their lag-1 correlation r. That multiplies the variance
 * of their sum by v = (1 + r)/(1 − r), and its third cumulant by (1 + 4r + r²)/(1 − r)². The standard error is the
 * greater of the batches' and the parts', the skew is the parts', and there are at most 2B − 1 degrees of freedom.
 */
export function skewedBatchMeans(
  path: Stretches,
  from: number,
  to: number,
  critical: Critical,
  into: Estimate,
): Batching {
  const { mean, weight, batches, correlation } = batchingOf(path, from, to)
  const count = Math.min(PARTS * batches, to - from)
  divide(path, from, to, mean, weight / count, count)
  const { m2, m3, m4 } = residualSums(parts, 0, count, 0)
  const r = Math.min(MOST_CORRECTED, Math.max(0, correlation))
  const v = (1 + r) / (1 - r)
  const se = Math.max(deltaSe(batchSquares(count, batches), batches, weight), deltaSe(m2 * v, count, weight))
  const scale = m2 * Math.sqrt(m2)
  const g = (m3 * (1 + 4 * r + r * r)) / ((1 - r) * (1 - r) * v * Math.sqrt(v) * scale)
  // No sample has a g beyond ±1, and the interval's formula is not meant for one.
  const skew = Math.max(-1, Math.min(1, g || 0))
  setSkewed(into, mean, se, { n: Math.min(count, 2 * batches), m2, m3: skew * scale, m4 }, critical)
  return { mean, weight, batches, correlation }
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
