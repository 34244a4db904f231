import type { Stretches } from '../../math/statistics/batch-means'

/** Enough for the rule of first-crossing to try its largest number of batches on half a run. */
export const MOST_SLICES = 1024

export const stretchesOf = (count: number): Stretches => ({
  rewards: new Float64Array(count),
  weights: new Float64Array(count),
})

/** Slices finer than a run's events would cost time and tell nothing. */
export const slicesFor = (events: number, most = MOST_SLICES): number => Math.min(most, Math.max(32, Math.ceil(events)))

/** The costs, from 0 to the budget, that cut it into even slices. On an integer clock each holds whole steps. */
export function sliceEdges(budget: number, integerClock: boolean, wanted: number): number[] {
  const count = integerClock ? Math.min(wanted, budget) : wanted
  const edges = Array.from({ length: count + 1 }, (_, k) => (k < count ? (budget * k) / count : budget))
  return integerClock ? edges.map(Math.round) : edges
}
