import { exp, log } from '../elementary'

/**
 * Marsaglia and Tsang's (2000) ziggurat for exp(−x): layers of equal area, the lowest holding the tail. A word's low
 * bits pick a layer, and the rest a place across it.
 */
export const LAYERS = 2 ** 10
export const PLACES = 2 ** 32 / LAYERS
/** A place below this one takes more bits, so that tiny values occur. */
export const COARSE = 2 ** 10
/** The one value at which the last layer ends at the top of the curve. */
const TAIL_START = 9.256164544265545

/** Layer i spans x from 0 to edge i, and lies wholly under the curve up to edge i + 1. */
export function zigguratEdges(): Float64Array {
  const area = (TAIL_START + 1) * exp(-TAIL_START)
  const edges = new Float64Array(LAYERS + 1)
  edges.set([TAIL_START + 1, TAIL_START])
  for (let i = 1; i < LAYERS - 1; i++) edges[i + 1] = -log(exp(-edges[i]) + area / edges[i])
  return edges
}
