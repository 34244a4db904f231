import type { EChartsOption, LineSeriesOption, XAXisComponentOption, YAXisComponentOption } from 'echarts'
import { formatNumber } from '../../base/format'
import type { Theme } from './chart'

export const inks = {
  light: { text: '#1c2430', muted: '#566070', grid: '#e3e6eb', paper: '#ffffff' },
  dark: { text: '#e6e9ef', muted: '#a3adbd', grid: '#333b48', paper: '#1b212b' },
} satisfies Record<Theme, object>

/** Okabe and Ito's colour-blind-safe hues, with wine for their yellow, which white paper hides, and an olive. */
export const palette: Record<Theme, string[]> = {
  light: ['#0072b2', '#d55e00', '#cc79a7', '#009e73', '#e69f00', '#56b4e9', '#882255', '#333333', '#8a8a1f'],
  dark: ['#4aa3e0', '#f07f2e', '#e09cc2', '#2fc79b', '#f0b429', '#9ad6f7', '#c9558f', '#d5d5d5', '#b8b84a'],
}

/** Ten markers against nine colours: no two of the first 90 styles agree in both. */
const MARKERS = [
  'circle',
  'rect',
  'triangle',
  'diamond',
  'path://M0 0H10L5 10Z',
  'path://M4 0H6V4H10V6H6V10H4V6H0V4H4Z',
  'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z',
  'path://M0 0L10 5L0 10Z',
  'path://M10 0L0 5L10 10Z',
  'path://M0 0H10L0 10H10Z',
]

const STYLE_ORDER = `time-average completed at-least-one finish-cycle jackknife tin beale glynn glynn-running fieller
  finish-cycle-corrected mser-5 fixed-warm-up unbiased-ratio first-twice truncated randomized randomized-semi-markov
  regenerative regenerative-semi-markov plug-in taylor taylor-pilot`.split(/\s+/)

/** An estimator's colour and marker, the same in every chart. Other names are styled by a hash. */
export function estimatorStyle(estimator: string, theme: Theme): { color: string; symbol: string } {
  const known = STYLE_ORDER.indexOf(estimator)
  const slot = known >= 0 ? known : [...estimator].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 997, 0)
  return { color: palette[theme][slot % palette[theme].length], symbol: MARKERS[slot % MARKERS.length] }
}

export type Axis = XAXisComponentOption & YAXisComponentOption

function tickText(at: number): string {
  const short = at.toExponential().replace('+', '')
  return Math.abs(at) >= 1e6 && short.length < 7 ? short : formatNumber(at, 6)
}

/** About as many characters as fit along the narrowest chart. */
const LABEL_ROOM = 56

export function axis(name: string, theme: Theme, extra: object = {}): Axis {
  const { ticks: customValues, ...fields } = extra as { ticks?: number[] }
  const { text, muted, grid } = inks[theme]
  const categories = (extra as { data?: string[] }).data
  const isCategory = categories !== undefined
  const isCrowded =
    isCategory && categories.length * Math.max(...categories.map(({ length }) => length + 2)) > LABEL_ROOM
  return {
    type: isCategory ? 'category' : 'value',
    name,
    scale: true,
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: text },
    axisLine: { onZero: false, lineStyle: { color: muted } },
    axisLabel: {
      color: muted,
      hideOverlap: !isCategory,
      ...(isCategory ? { interval: 0, rotate: isCrowded ? 25 : 0 } : { customValues }),
      formatter: isCategory ? undefined : tickText,
    },
    splitLine: { lineStyle: { color: grid } },
    axisTick: { customValues },
    ...fields,
  } as Axis
}

/** The `extra` of a log axis that just holds `values`; nothing unless they are positive and span a factor of 8. */
export function fittedLog(values: number[]): object {
  const [min, max] = [Math.min(...values) / 1.2, Math.max(...values) * 1.2]
  if (!(min > 0 && max / min >= 8)) return {}
  const ticks = Array.from(
    { length: Math.ceil(Math.log10(max / min)) + 1 },
    (_, at) => at + Math.floor(Math.log10(min)),
  )
    .flatMap((power) => (max / min < 500 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= min && tick <= max)
  return { type: 'log', min, max, ticks }
}

const MOST_TICKS = 8

/** The `extra` of an axis of budgets. A few get a tick each. */
export function budgetScale(budgets: number[]): object {
  const scale = fittedLog(budgets)
  return 'ticks' in scale && budgets.length <= MOST_TICKS ? { ...scale, ticks: budgets } : scale
}

const MAX_LEGEND_ROWS = 7

/**
 * What all charts share. The legend lists the named series, each with a key `keyWidth` wide. Tooltips are drawn, not
 * HTML, so names stay text.
 */
export function baseOption(theme: Theme, option: EChartsOption, keyWidth = 25): EChartsOption {
  const { text, paper } = inks[theme]
  const names = [...new Set([option.series ?? []].flat().flatMap(({ name }) => (name ? [String(name)] : [])))]
  const legendRows = Math.ceil(names.reduce((width, name) => width + keyWidth + 15 + 6.5 * name.length, 0) / 480)
  return {
    animation: false,
    backgroundColor: paper,
    color: palette[theme],
    textStyle: { color: text, fontFamily: 'sans-serif' },
    legend: {
      type: legendRows > MAX_LEGEND_ROWS ? 'scroll' : 'plain',
      top: 4,
      data: names,
      itemGap: 8,
      itemWidth: keyWidth,
      textStyle: { color: text },
    },
    grid: {
      top: 20 + 22 * (legendRows > MAX_LEGEND_ROWS ? 1 : legendRows),
      left: 12,
      right: 28,
      bottom: 12,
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

/** An estimator's markers and error bars, as two series of one name. `line` overrides fields of the first. */
export function estimatorSeries(
  estimator: string,
  theme: Theme,
  points: Point[],
  line: LineSeriesOption = {},
): LineSeriesOption[] {
  const { color, symbol } = estimatorStyle(estimator, theme)
  const shared = { type: 'line', name: line.name ?? estimator, color } as const
  const bars = points.flatMap(({ x, low, high }) =>
    low == null || high == null
      ? []
      : [
          [x, low],
          [x, high],
          [x, NaN],
        ],
  )
  return [
    { ...shared, symbol, symbolSize: 9, showAllSymbol: true, data: points.map(({ x, y }) => [x, y]), ...line },
    { ...shared, symbol: 'none', silent: true, lineStyle: { width: 1 }, data: bars },
  ]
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
