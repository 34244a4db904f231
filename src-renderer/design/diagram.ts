/** Lays a model out as nodes on a ring, joined by arrows. */
import type { ModelSpec } from '../../src-shared/models/model'
import { createModel, modelSchema } from '../../src-shared/models/registry'
import { asList, asRecord } from './form/schema'
import { linksOf, nodeNames } from './model-parts'

const MOST_NODES = 12

export interface Diagram {
  radius: number
  nodes: { x: number; y: number; name: string; note: string; noteY: number }[]
  edges: { x: number; y: number; weight: number; path: string }[]
}

/** The matrix of a chain that is written as rate expressions or as a list. A draft at fault has none. */
function tabulated(spec: ModelSpec): number[][] {
  const states =
    spec.type === 'birth-death' ? Number(spec.capacity) + 1 : spec.transitions ? asList(spec.reward).length : 0
  if (!(states > 0 && states <= MOST_NODES)) return []
  try {
    const { rowStart, targets, weights } = createModel(modelSchema.parse(spec)).chain!()!
    return Array.from({ length: states }, (_, from) => {
      const row = Array<number>(states).fill(0)
      for (let at = rowStart[from]; at < rowStart[from + 1]; at++) row[targets[at]] += weights[at]
      return row
    })
  } catch {
    return []
  }
}

function noteOf(spec: ModelSpec, weights: number[], index: number): string {
  const leaves = spec.routing ? +weights.reduce((rest, weight) => rest - weight, 1).toFixed(6) : 0
  const notes = [
    asRecord(asList(spec.stations)[index]).arrival && 'in',
    leaves > 0 && `out ${leaves}`,
    weights[index] > 0 && `↻ ${weights[index]}`,
  ]
  return notes.filter(Boolean).join(', ')
}

/** Null for a model that has no stations or states, or too many to draw. */
export function diagramOf(spec: ModelSpec): Diagram | null {
  const written = linksOf(spec).map((row) => row.map((weight) => (typeof weight === 'number' ? weight : 0)))
  const matrix = written.length > 0 ? written : tabulated(spec)
  if (matrix.length === 0 || matrix.length > MOST_NODES) return null
  const radius = matrix.length > 7 ? 11 : 21
  const nodes = matrix.map((weights, index) => {
    const angle = Math.PI + (2 * Math.PI * index) / matrix.length
    const [x, y] = [115 * Math.cos(angle), 105 * Math.sin(angle)]
    const noteY = y + (y < -1 ? -1 : 1) * (radius + 10)
    return { x, y, noteY, name: nodeNames(spec)?.[index] ?? String(index), note: noteOf(spec, weights, index) }
  })
  // An arrow and its label keep to one side, so that the two directions do not overlap.
  const edges = nodes.flatMap((from, i) =>
    nodes.flatMap((to, j) => {
      if (i === j || !(matrix[i][j] > 0)) return []
      const length = Math.hypot(to.x - from.x, to.y - from.y)
      const [ux, uy] = [(to.x - from.x) / length, (to.y - from.y) / length]
      const at = (along: number, aside: number): number[] => [
        from.x + ux * along + uy * aside,
        from.y + uy * along - ux * aside,
      ]
      const [x, y] = matrix.length > 7 ? at(length / 2, 18) : at(length * 0.58, 12)
      const path = `M${at(radius, 4)} Q${at(length / 2, 14)} ${at(length - radius - 1, 4)}`
      return { x, y, path, weight: +matrix[i][j].toPrecision(3) }
    }),
  )
  return { radius, nodes, edges }
}
