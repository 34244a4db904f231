/** Lays a graph out in rows, from where customers enter downwards, and joins it with arrows. */
import { formatNumber } from '../../src-shared/base/format'
import type { Graph } from './graph'

export const WIDTH = 286
const MOST_IN_ROW = 4
const STUB = 22

type Point = [x: number, y: number]
export type Box = Graph['nodes'][number] & { x: number; y: number; width: number; height: number }
export interface Arrow {
  path: string
  label: string
  at: Point
}

/** Each node is one row below the first node that leads to it. */
function rowsOf({ nodes, weights }: Graph): number[][] {
  const waiting = new Set(nodes.keys())
  const rows: number[][] = []
  let row = [...waiting].filter((at) => nodes[at].enters)
  while (waiting.size > 0) {
    if (row.length === 0) row = [...waiting].slice(0, 1)
    for (const at of row) waiting.delete(at)
    for (let start = 0; start < row.length; start += MOST_IN_ROW) rows.push(row.slice(start, start + MOST_IN_ROW))
    const sources = row
    row = [...waiting].filter((to) => sources.some((from) => isWay(weights[from][to])))
  }
  return rows
}

const isWay = (weight = 0): boolean => weight > 0 || Number.isNaN(weight)

/** Where the line from a box's centre towards a point leaves the box. */
function rimOf({ x, y, width, height }: Box, [towardsX, towardsY]: Point): Point {
  const [dx, dy] = [towardsX - x, towardsY - y]
  const share = Math.min((width / 2 + 2) / Math.abs(dx), (height / 2 + 2) / Math.abs(dy))
  return [x + share * dx, y + share * dy]
}

/** An arrow bows to its right, so that the two directions part and a long one goes round the boxes between. */
function join(from: Box, to: Box, bow: number, label: string): Arrow {
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  const length = Math.hypot(dx, dy)
  const bend: Point = [(from.x + to.x) / 2 - (bow * dy) / length, (from.y + to.y) / 2 + (bow * dx) / length]
  const [start, end] = [rimOf(from, bend), rimOf(to, bend)]
  // Arrows that fan out are furthest apart at their lower ends, so their labels go there.
  const t = dx === 0 || dy === 0 ? 0.5 : dy > 0 ? 0.55 : 0.16
  const along = (axis: number): number => (1 - t) ** 2 * start[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * end[axis]
  return { path: `M${start}Q${bend} ${end}`, label, at: [along(0), along(1)] }
}

function loopOf({ x, y, width }: Box, label: string): Arrow {
  const side = x + width / 2
  return { path: `M${side},${y - 6}c22,-12 22,24 2,12`, label, at: [side + 20, y - 14] }
}

export function diagramOf(graph: Graph): { height: number; boxes: Box[]; arrows: Arrow[] } {
  const { nodes, weights } = graph
  const rows = rowsOf(graph)
  const isChain = nodes[0].servers === undefined
  const height = isChain ? 24 : 50
  const pitch = height + (isChain && rows.length > 6 ? 26 : rows.some(({ length }) => length > 2) ? 76 : 44)
  const top = nodes.some(({ enters }) => enters) ? STUB + 4 : 10
  const rowOf = (at: number): number => rows.findIndex((row) => row.includes(at))
  const boxes = nodes.map((node, at): Box => {
    const row = rows[rowOf(at)]
    const room = WIDTH / row.length
    const width = isChain ? 40 : Math.min(132, room - 8)
    return { ...node, x: room * (row.indexOf(at) + 0.5), y: top + height / 2 + pitch * rowOf(at), width, height }
  })
  const labelOf = (weight: number): string =>
    Number.isNaN(weight) ? 'by class' : weight === 1 && !isChain ? '' : formatNumber(weight, 3)

  const between = boxes.flatMap((from, i) =>
    boxes.flatMap((to, j) => {
      if (!isWay(weights[i][j])) return []
      if (i === j) return loopOf(from, labelOf(weights[i][j]))
      const span = Math.abs(rowOf(i) - rowOf(j))
      const near = span === 0 ? height + 12 : isWay(weights[j][i]) ? (from.x === to.x ? 26 : 12) : 0
      return join(from, to, span > 1 ? Math.min(230, from.width + 22 * span) : near, labelOf(weights[i][j]))
    }),
  )
  const outside = boxes.flatMap(({ x, y, width, enters, leaves = 0 }, at): Arrow[] => {
    // Where others go on downwards, those who leave go out at the corner.
    const exit = rowOf(at) === rows.length - 1 ? x : x + width / 2 - 10
    const label = leaves === 1 ? 'out' : `out ${labelOf(leaves)}`
    return [
      ...(enters
        ? [
            {
              path: `M${x},${y - height / 2 - STUB}v${STUB - 2}`,
              label: 'in',
              at: [x + 12, y - height / 2 - 14] as Point,
            },
          ]
        : []),
      ...(isWay(leaves)
        ? [{ path: `M${exit},${y + height / 2}v${STUB - 6}`, label, at: [exit, y + height / 2 + STUB + 2] as Point }]
        : []),
    ]
  })
  const bottom = rows.at(-1)!.some((at) => isWay(nodes[at].leaves)) ? STUB + 12 : 14
  return { height: top + height + pitch * (rows.length - 1) + bottom, boxes, arrows: [...between, ...outside] }
}
