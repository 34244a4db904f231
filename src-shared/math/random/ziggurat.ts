import { exp, log } from '../elementary'

/**
 * Marsaglia and Tsang's (2000) ziggurat for exp(−x): layers of equal area, the lowest holding the tail. A word's low
 * bits pick a layer, and the rest a place across it.
 */
export const LAYER_BITS = 10
export const LAYERS = 2 ** LAYER_BITS
export const PLACES = 2 ** (32 - LAYER_BITS)
/** A place below this one takes more bits, so that tiny values occur. */
export const COARSE = 2 ** 10
/** The one value at which the last layer ends at the top of the curve. */
export const TAIL_START = 9.256164544265545

const AREA = (TAIL_START + 1) * exp(-TAIL_START)

/** Layer i spans x from 0 to EDGES[i], and lies wholly under the curve up to EDGES[i + 1]. */
export const EDGES = new Float64Array(LAYERS + 1)
EDGES.set([TAIL_START + 1, TAIL_START])
for (let i = 1; i < LAYERS - 1; i++) EDGES[i + 1] = -log(exp(-EDGES[i]) + AREA / EDGES[i])

export const HEIGHTS = EDGES.map((x) => exp(-x))

/** Whether the point at x, `share` of the way up a layer, is under exp(−x). Two bounds nearly always spare that exp. */
export function isUnderCurve(layer: number, x: number, share: number): boolean {
  const floor = HEIGHTS[layer]
  const height = floor + share * (HEIGHTS[layer + 1] - floor)
  // exp(−x) = floor × exp(d), and 1 + d ≤ exp(d) ≤ 1 + d + d² for d up to 1. The margin allows for rounding.
  const d = EDGES[layer] - x
  const excess = height - floor * (1 + d)
  const slack = (floor * d * d) / 2
  return Math.abs(excess - slack) > slack + 1e-14 ? excess < 0 : height < exp(-x)
}
