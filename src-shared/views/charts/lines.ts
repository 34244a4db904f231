/** Estimators as lines of measured points, each named at its end, with what theory predicts in dashes. */
import type { EChartsOption, LineSeriesOption } from 'echarts'
import type { Axis } from './axes'
import type { Theme } from './chart'
import { baseOption, endLabel, estimatorSeries, estimatorStyle, inks, referenceLine, type Point } from './style'

export interface Line {
  estimator: string
  name: string
  /** Follows the name at the line's end. */
  remark?: string
  points: Point[]
  color?: string
  /** Tells apart the same estimator in several runs. */
  dashes?: number[]
  /** The level that theory says it tends to. */
  limit?: number
  /** Theory's own values. */
  predicted?: Point[]
  /** It is 0 throughout, and so has no points to show. */
  isBaseline?: boolean
}

export type Span = Axis & { min: number; max: number }

/** Lines stand this share of the axis apart, so that their bars do not hide one another. */
const DODGE = 0.007
const MOST_DODGED = 7

/** `ideal` is a level that the axis always holds, such as no bias. */
export function linesOption(
  lines: Line[],
  { x, y, ideal }: { x: Span; y: Axis; ideal?: number },
  theme: Theme,
): EChartsOption {
  const across = (level: number): number[][] => [x.min, x.max].map((end) => [end, level])
  const lastX = Math.max(...lines.map(({ points }) => points.at(-1)!.x))
  const series = lines.flatMap((line, at): LineSeriesOption[] => {
    const { estimator, name, remark, points, dashes, limit, predicted = [] } = line
    const color = line.color ?? estimatorStyle(estimator, theme).color
    const plain = { type: 'line', name, color, symbol: 'none', silent: true } as const
    const label = endLabel(
      remark ? `${name}  ${remark}` : name,
      color === inks[theme].faint ? inks[theme].muted : color,
    )
    if (line.isBaseline) return [{ ...plain, ...label, lineStyle: { width: 1.75 }, data: across(0) }]
    const share = DODGE * (at - (lines.length - 1) / 2) * Math.min(1, MOST_DODGED / lines.length)
    const shifted = (from: number): number =>
      x.type === 'log' ? from * (x.max / x.min) ** share : from + (x.max - x.min) * share
    const dashed = { ...plain, lineStyle: { width: 1.1, type: [5, 3] } }
    const dodged = points.map((point) => ({ ...point, x: shifted(point.x) }))
    const end = predicted.length === 1 ? { symbol: 'rect', symbolSize: [22, 1.5] } : {}
    const last = points.at(-1)!
    // The names stand in one column, but for that of a line which stops early.
    const anchor = [[last.x < lastX / 2 ? last.x : x.max, last.y]]
    return [
      ...estimatorSeries(estimator, theme, dodged, {
        name,
        color,
        showSymbol: points.length <= 40,
        lineStyle: { width: 1.5, type: dashes?.length ? dashes : 'solid' },
      }),
      ...(limit === undefined
        ? [
            { ...dashed, ...end, data: predicted.map((point) => [point.x, point.y]) },
            { ...plain, ...label, data: anchor },
          ]
        : [{ ...dashed, ...label, data: across(limit) }]),
    ]
  })
  // An unseen point keeps the ideal value within the axis.
  if (ideal !== undefined)
    series.push({ ...referenceLine(theme, { yAxis: ideal }), symbol: 'none', data: [[x.min, ideal]] })
  return baseOption(theme, { xAxis: { ...x, splitLine: { show: false } }, yAxis: y, series })
}
