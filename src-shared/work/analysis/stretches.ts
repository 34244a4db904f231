import type { Stretches } from '../../math/statistics/batch-means'
import { sum } from '../../math/statistics/sum'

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
  into = emptyStretches(blocksIn(sum(weights), width)),
): Stretches {
  const last = into.weights.length - 1
  let block = 0
  let room = width
  for (let i = 0; i < weights.length; i++) {
    let weight = weights[i]
    let reward = rewards[i]
    while (weight > room && block < last) {
      const share = (reward * room) / weight
      into.rewards[block] += share
      into.weights[block++] += room
      reward -= share
      weight -= room
      room = width
    }
    into.rewards[block] += reward
    into.weights[block] += weight
    room -= weight
  }
  return into
}

/** Each reward less what the overall ratio would give it. What is within rounding of 0 is 0. */
export function residualsOf({ rewards, weights }: Stretches): Float64Array {
  const ratio = sum(rewards) / sum(weights)
  return rewards.map((reward, i) => {
    const residual = reward - ratio * weights[i]
    return Math.abs(residual) > 1e-12 * Math.abs(reward) ? residual : 0
  })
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
