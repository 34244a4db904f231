import type { LineSeriesOption } from 'echarts'
import { holdsFrom, predict } from '../../theory/predict'
import type { EstimatorTheory, Prediction } from '../../theory/theory'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, estimatorSeries, estimatorStyle, fittedLog } from '../style'

const CURVE_POINTS = 40
const BAR_ERRORS = 1.96

/** One figure against the budget, measured and predicted. Either gives null where it has nothing to say. */
export interface Overlay extends Pick<Chart, 'id' | 'title' | 'caption'> {
  figure: string
  log?: boolean
  /** The figure's natural ends, which the axis takes. */
  range?: { min: number; max: number }
  rows: EstimatorTheory[]
  measured(row: EstimatorTheory, budget: number): { value: number; se: number | null; bar?: [number, number] } | null
  predicted(row: EstimatorTheory, prediction: Prediction): number | null
}

export interface Frame {
  budgets: number[]
  costUnit: string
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

/** Measured points with error bars over the theory's curves. Null if the theory holds at none of the budgets. */
export function overlayChart(overlay: Overlay, { budgets, costUnit, theme }: Frame): Chart | null {
  const { id, title, figure, log } = overlay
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
      const { value: y, se, bar } = overlay.measured(row, x) ?? { value: null, se: null }
      rows.push([row.estimator, x, y, se, theoryAt(x), row.source])
      if (y === null) return []
      const [low, high] = bar ?? [y - BAR_ERRORS * (se ?? 0), y + BAR_ERRORS * (se ?? 0)]
      return [{ x, y, low: log && low <= 0 ? y : low, high }]
    })
    const curve = curveBudgets(row, budgets).flatMap((x) => {
      const y = theoryAt(x)
      return y === null ? [] : [[x, y]]
    })
    if (curve.length > 0) sources.add(row.source)
    heights.push(...points.flatMap(({ low, high }) => [low, high]), ...curve.map(([, y]) => y))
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
    caption: `${overlay.caption} Points are measured, with 95% bars; ${kinds.join(' and ')}, drawn only where the theory holds.`,
    option: baseOption(theme, {
      xAxis: axis(`Budget t (${costUnit})`, theme, fittedLog(budgets)),
      yAxis: axis(figure, theme, log ? fittedLog(heights) : overlay.range),
      series,
    }),
    table: { columns: ['estimator', 'budget', figure, 'se', 'theory', 'source'], rows },
  }
}
