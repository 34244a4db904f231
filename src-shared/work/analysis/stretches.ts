import { total, type Stretches } from '../../math/statistics/batch-means'
import { CycleSums } from '../../math/statistics/cycles'

export const emptyStretches = (count: number): Stretches => ({
  rewards: new Float64Array(count),
  weights: new Float64Array(count),
})

export const after = ({ rewards, weights }: Stretches, from: number): Stretches => ({
  rewards: rewards.subarray(from),
  weights: weights.subarray(from),
})

/** Rounding must not add a block that holds next to nothing. */
export const blocksIn = (length: number, width: number): number => Math.max(1, Math.ceil(length / width - 1e-6))

/** Adds stretches into blocks of weight `width`. A stretch that crosses a boundary is shared out. */
export function regroup(
  { rewards, weights }: Stretches,
  width: number,
  into = emptyStretches(blocksIn(total(weights), width)),
): Stretches {
  const last = into.weights.length - 1
  let block = 0
  let room = width
  let blockReward = into.rewards[0]
  let blockWeight = into.weights[0]
  for (let i = 0; i < weights.length; i++) {
    let weight = weights[i]
    let reward = rewards[i]
    while (weight > room && block < last) {
      const share = (reward * room) / weight
      into.rewards[block] = blockReward + share
      into.weights[block++] = blockWeight + room
      blockReward = into.rewards[block]
      blockWeight = into.weights[block]
      reward -= share
      weight -= room
      room = width
    }
    blockReward += reward
    blockWeight += weight
    room -= weight
  }
  into.rewards[block] = blockReward
  into.weights[block] = blockWeight
  return into
}

/** Each `size` consecutive stretches as one. */
export function merged({ rewards, weights }: Stretches, size: number): Stretches {
  const blocks = emptyStretches(Math.ceil(weights.length / size))
  for (let block = 0; block < blocks.weights.length; block++) {
    const end = Math.min(weights.length, (block + 1) * size)
    blocks.rewards[block] = total(rewards, block * size, end)
    blocks.weights[block] = total(weights, block * size, end)
  }
  return blocks
}

/** The ratio of stretches that are independent, with its standard error. */
export const ratioSums = ({ rewards, weights }: Stretches): CycleSums =>
  new CycleSums().measure({ rewards, denominators: weights, costs: weights }, 0, weights.length)

/** Each reward less what the overall ratio would give it. What is within rounding of 0 is 0. */
export function residualsOf({ rewards, weights }: Stretches): Float64Array {
  const ratio = total(rewards) / total(weights)
  const residuals = new Float64Array(rewards.length)
  for (let i = 0; i < rewards.length; i++) {
    const residual = rewards[i] - ratio * weights[i]
    if (Math.abs(residual) > 1e-12 * Math.abs(rewards[i])) residuals[i] = residual
  }
  return residuals
}

type Visit = (value: number, weight: number, at: number, replication: number) => void

/** Visits each value after the first `cut` of its replication, with its weight there and the place where it begins. */
export function visitAfter(replications: Stretches[], cut: number, visit: Visit): void {
  replications.forEach(({ rewards, weights }, replication) => {
    for (let i = 0, at = 0; i < weights.length; at += weights[i++]) {
      const weight = at >= cut ? weights[i] : at + weights[i] - cut
      if (weight > 0) visit(rewards[i] / weights[i], weight, Math.max(at, cut), replication)
    }
  })
}

/** What each replication holds after its first `cut`. */
export function totalsAfter(replications: Stretches[], cut: number): Stretches {
  const totals = emptyStretches(replications.length)
  visitAfter(replications, cut, (value, weight, _at, replication) => {
    totals.rewards[replication] += value * weight
    totals.weights[replication] += weight
  })
  return totals
}

/** Σ weight × (value − mean)², over the stretches after the first `cut`. */
export function squaresAbout(mean: number, { rewards, weights }: Stretches, cut: number): number {
  let squares = 0
  for (let i = 0, at = 0; i < weights.length; at += weights[i++])
    if (at >= cut && weights[i] > 0) squares += (rewards[i] - mean * weights[i]) ** 2 / weights[i]
  return squares
}

/** Of values whose mean is 0. It is 0 if they do not vary. */
export function autocorrelation(residuals: Float64Array, lag: number): number {
  let products = 0
  let squares = 0
  for (let i = 0; i < residuals.length; i++) {
    squares += residuals[i] * residuals[i]
    if (i >= lag) products += residuals[i] * residuals[i - lag]
  }
  return squares > 0 ? products / squares : 0
}
