/** The one look of every chart. */
import type { CustomSeriesOption, EChartsOption, LineSeriesOption } from 'echarts'
import { formatNumber } from '../../base/format'
import type { Theme } from './chart'
import { estimatorStyle, inks, palette } from './colors'

export { axis, budgetScale, fittedLog } from './axes'
export { estimatorStyle, inks, palette }

const MAX_LEGEND_ROWS = 7
const LONGEST_LABEL = 44
/** In pixels, at the size of a label. */
const LETTER_WIDTH = 6.3

/** Spread it into a line series, to name the line at its end and keep it out of the legend. */
export function endLabel(text: string, color: string): LineSeriesOption {
  const shown = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text
  return {
    endLabel: {
      show: true,
      color,
      distance: 10,
      lineHeight: 14,
      formatter: () => shown,
      width: LETTER_WIDTH * shown.length,
    },
    labelLayout: { moveOverlap: 'shiftY' },
  }
}

/**
 * What all charts share. Room is kept for labels at the ends of lines; the legend lists any other named series, each
 * with a key `keyWidth` wide. Tooltips are drawn, not HTML, so names stay text.
 */
export function baseOption(theme: Theme, option: EChartsOption, keyWidth = 25): EChartsOption {
  const { text, paper } = inks[theme]
  const series = [option.series ?? []].flat() as LineSeriesOption[]
  const labelled = series.filter(({ endLabel }) => endLabel?.show)
  const names = [...new Set(series.flatMap(({ name }) => (name ? [String(name)] : [])))].filter((name) =>
    labelled.every((line) => line.name !== name),
  )
  const legendRows = Math.ceil(names.reduce((width, name) => width + keyWidth + 15 + 6.5 * name.length, 0) / 480)
  return {
    animation: false,
    backgroundColor: paper,
    color: palette[theme],
    textStyle: { color: text, fontFamily: 'sans-serif' },
    legend: {
      show: names.length > 0,
      type: legendRows > MAX_LEGEND_ROWS ? 'scroll' : 'plain',
      top: 4,
      data: names,
      itemGap: 8,
      itemWidth: keyWidth,
      textStyle: { color: text },
    },
    grid: {
      top: 20 + 22 * (legendRows > MAX_LEGEND_ROWS ? 1 : legendRows),
      left: 8,
      right: 20 + Math.max(8, ...labelled.map(({ endLabel }) => Number(endLabel!.width))),
      bottom: 8,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    tooltip: { renderMode: 'richText', confine: true, valueFormatter: (value) => formatNumber(Number(value), 6) },
    ...option,
  }
}

/** A point, with the ends of its interval if it has one. */
export interface Point {
  x: number
  y: number
  low?: number | null
  high?: number | null
}

/** An estimator's markers and error bars, as two series of one name and colour. `line` overrides fields of the first. */
export function estimatorSeries(
  estimator: string,
  theme: Theme,
  points: Point[],
  line: LineSeriesOption = {},
): LineSeriesOption[] {
  const { color, symbol } = estimatorStyle(estimator, theme)
  const shared = { type: 'line', name: line.name ?? estimator, color: line.color ?? color } as const
  const bars = points.flatMap(({ x, low, high }) =>
    low == null || high == null ? [] : [low, high, NaN].map((y) => [x, y]),
  )
  const data = points.map(({ x, y }) => [x, y])
  return [
    { ...shared, symbol, symbolSize: 8, showAllSymbol: true, lineStyle: { width: 1.5 }, data, ...line },
    { ...shared, symbol: 'none', silent: true, lineStyle: { width: 1.25 }, data: bars },
  ]
}

/** An interval that moves along x, as a shaded band. Points that lack a finite end are passed over. */
export function bandSeries(points: Omit<Point, 'y'>[], color: string): CustomSeriesOption {
  const data = points.flatMap(({ x, low, high }) =>
    Number.isFinite(low) && Number.isFinite(high) ? [[x, low!, high!]] : [],
  )
  const outline = [...data.map(([x, low]) => [x, low]), ...data.map(([x, , high]) => [x, high]).reverse()]
  return {
    type: 'custom',
    color,
    silent: true,
    clip: true,
    z: 1,
    progressive: 0,
    encode: { x: 0, y: [1, 2] },
    data,
    renderItem: ({ dataIndexInside }, api) =>
      dataIndexInside > 0
        ? null
        : {
            type: 'polygon',
            shape: { points: outline.map((corner) => api.coord(corner)) },
            style: { fill: api.visual('color') as string, opacity: 0.16 },
          },
  }
}

/** A labelled dashed line across the plot, such as the true value or the budget. */
export function referenceLine(theme: Theme, at: { xAxis: number } | { yAxis: number }, label = ''): LineSeriesOption {
  const color = inks[theme].muted
  return {
    type: 'line',
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 15,
      lineStyle: { color, type: 'dashed' },
      label: { show: label !== '', color, position: 'xAxis' in at ? 'end' : 'insideEndTop', formatter: () => label },
      data: [at],
    },
  }
}
