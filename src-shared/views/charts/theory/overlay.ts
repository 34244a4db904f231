import type { LineSeriesOption } from 'echarts'
import { formatLevel } from '../../../base/format'
import { holdsFrom, predict } from '../../../questions/contract/predict'
import type { EstimatorTheory, Prediction } from '../../../questions/contract/theory'
import { margin } from '../../../results/evidence'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, budgetScale, estimatorSeries, estimatorStyle, fittedLog } from '../style'

const CURVE_POINTS = 40

/** A figure from `n` replications. `bar` is its interval, where that is not Student's. */
export interface Measured {
  value: number
  se: number | null
  n: number
  bar?: [number, number]
}

/** One figure against the budget, measured and predicted. Either gives null where it has nothing to say. */
export interface Overlay extends Pick<Chart, 'id' | 'title' | 'caption'> {
  figure: string
  log?: boolean
  /** The figure's natural ends, which the axis takes. */
  range?: { min: number; max: number }
  rows: EstimatorTheory[]
  measured(row: EstimatorTheory, budget: number): Measured | null
  predicted(row: EstimatorTheory, prediction: Prediction): number | null
}

export interface Frame {
  budgets: number[]
  costUnit: string
  confidence: number
  theme: Theme
}

/** Budgets spread evenly in logarithm over where the expansion holds; or those with figures of their own. */
function curveBudgets(row: EstimatorTheory, budgets: number[]): number[] {
  if (row.predictions) return budgets
  const [from, to] = [Math.max(holdsFrom(row), budgets[0]), budgets.at(-1)!]
  if (from > to) return []
  const between = Array.from({ length: CURVE_POINTS }, (_, at) => from * (to / from) ** (at / CURVE_POINTS))
  return [...new Set([...between, ...budgets])].sort((a, b) => a - b)
}

function barOf(measured: Measured | null, confidence: number): [number, number] | [null, null] {
  if (measured?.bar) return measured.bar
  const half = measured && margin(measured.se, measured.n, confidence)
  return measured && half !== null ? [measured.value - half, measured.value + half] : [null, null]
}

/** Measured points with error bars over the theory's curves. Null if the theory holds at none of the budgets. */
export function overlayChart(overlay: Overlay, { budgets, costUnit, confidence, theme }: Frame): Chart | null {
  const { id, title, figure, log } = overlay
  const level = formatLevel(confidence)
  const series: LineSeriesOption[] = []
  const rows: Chart['table']['rows'] = []
  const heights: number[] = []
  const sources = new Set<string>()
  for (const row of overlay.rows) {
    const theoryAt = (budget: number): number | null => {
      const prediction = predict(row, budget)
      return prediction && overlay.predicted(row, prediction)
    }
    const points = budgets.flatMap((x) => {
      const measured = overlay.measured(row, x)
      const [low, high] = barOf(measured, confidence)
      rows.push([row.estimator, x, measured?.value ?? null, measured?.se ?? null, theoryAt(x), row.source, low, high])
      if (!measured) return []
      // A logarithmic axis has no place for an end at or below 0.
      return [{ x, y: measured.value, low: log && low !== null && low <= 0 ? measured.value : low, high }]
    })
    const curve = curveBudgets(row, budgets).flatMap((x) => {
      const y = theoryAt(x)
      return y === null ? [] : [[x, y]]
    })
    if (curve.length > 0) sources.add(row.source)
    heights.push(...points.flatMap(({ y, low, high }) => [low ?? y, high ?? y]), ...curve.map(([, y]) => y))
    series.push(...estimatorSeries(row.estimator, theme, points, { lineStyle: { width: 0 } }), {
      type: 'line',
      name: row.estimator,
      color: estimatorStyle(row.estimator, theme).color,
      // A curve that holds at one budget only would not show as a line.
      ...(curve.length === 1 ? { symbol: 'rect', symbolSize: [28, 2] } : { symbol: 'none' }),
      lineStyle: { width: 1.5, type: row.source === 'exact' ? 'solid' : 'dashed' },
      data: curve,
    })
  }
  if (sources.size === 0) return null
  const kinds = [...sources].map((source) =>
    source === 'exact' ? 'solid lines are exact theory' : 'dashed lines are from a pilot',
  )
  return {
    id,
    title: `${title} (${[...sources].join(' and ')})`,
    caption: `${overlay.caption} Points are measured, with ${level} bars; ${kinds.join(' and ')}, drawn only where the theory holds.`,
    option: baseOption(theme, {
      xAxis: axis(`Budget t (${costUnit})`, theme, budgetScale(budgets)),
      yAxis: axis(figure, theme, log ? fittedLog(heights) : overlay.range),
      series,
    }),
    table: {
      columns: ['estimator', 'budget', figure, 'se', 'theory', 'source', `${level} low`, `${level} high`],
      rows,
    },
  }
}
