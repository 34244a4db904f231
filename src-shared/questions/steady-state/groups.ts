import type { Stretches } from '../../math/statistics/batch-means'
import { grown } from '../../math/statistics/grown'
import type { PathBlock, PathShape } from '../../models/path'

const GROUP = 5

/** Totals a path's observations five at a time. On a clock of time, an observation is a held value with its duration. */
export class Groups implements Stretches {
  rewards: Float64Array = new Float64Array(1)
  weights: Float64Array = new Float64Array(1)
  private observations = 0

  constructor(private readonly shape: PathShape) {}

  /** Whole groups so far. */
  get count(): number {
    return Math.floor(this.observations / GROUP)
  }

  restart(): void {
    this.observations = 0
  }

  add(block: PathBlock, from: number, to: number): void {
    const room = this.count + block.length + 1
    if (room > this.rewards.length) {
      this.rewards = grown(this.rewards, room, 'groups for mser-5')
      this.weights = grown(this.weights, room, 'groups for mser-5')
    }
    for (let i = from; i < to; i++) {
      const weight = this.shape === 'counted' ? 1 : block.weights[i]
      if (weight === 0) continue
      const group = this.count
      if (this.observations++ % GROUP === 0) this.rewards[group] = this.weights[group] = 0
      this.rewards[group] += block.values[i] * weight
      this.weights[group] += weight
    }
  }
}
