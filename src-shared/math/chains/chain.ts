/** A finite Markov chain with rewards, in compressed rows. It holds no diagonal: what stays put is implied. */
export interface Chain {
  /** Whether `weights` are probabilities per step, where otherwise they are rates. */
  discrete: boolean
  states: number
  /** The jumps out of state x are entries rowStart[x] up to rowStart[x + 1] of `targets` and `weights`. */
  rowStart: Int32Array
  targets: Int32Array
  weights: Float64Array
  reward: Float64Array
  start: number | 'stationary'
  regenerateAt: number
}
