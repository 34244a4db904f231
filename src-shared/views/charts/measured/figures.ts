/** One measured figure of every estimator, against the budget. */
import { formatLevel } from '../../../base/format'
import { margin } from '../../../results/evidence'
import { costUnitOf, distinct, quantityOf, rowsOf } from '../../../results/selection'
import type { Summary } from '../../../work/experiment/results'
import type { Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, budgetScale, estimatorSeries, fittedLog, referenceLine, type Point } from '../style'

export interface Measure {
  id: string
  title: string
  reading: string
  axisName(quantity: string): string
  /** The figure and its standard error. */
  of(row: Summary): [number | null, number | null]
  /** Where the ideal value lies. */
  ideal?(run: Run): number
  logarithmic?: boolean
}

export const measures = {
  mean: {
    id: 'mean',
    title: 'Mean estimate',
    reading: 'The average over replications.',
    axisName: (quantity) => `Estimated ${quantity}`,
    of: (row) => [row.mean, row.meanSe],
  },
  bias: {
    id: 'bias',
    title: 'Bias',
    reading: 'The mean estimate minus the true value.',
    axisName: (quantity) => `Bias (${quantity})`,
    of: (row) => [row.bias, row.biasSe],
    ideal: () => 0,
  },
  variance: {
    id: 'variance',
    title: 'Variance',
    reading: 'The spread of one estimate.',
    axisName: (quantity) => `Variance (${quantity})²`,
    of: (row) => [row.variance, row.varianceSe],
    logarithmic: true,
  },
  mse: {
    id: 'mse',
    title: 'Mean squared error',
    reading: 'Squared bias plus variance; lower is better.',
    axisName: (quantity) => `MSE (${quantity})²`,
    of: (row) => [row.mse, row.mseSe],
    logarithmic: true,
  },
  coverage: {
    id: 'coverage',
    title: 'Coverage',
    reading: 'How often the interval holds the true value; the dashed line is what it promises.',
    axisName: () => 'Share of intervals that cover',
    of: (row) => [row.coverage, row.coverageSe],
    ideal: (run) => run.confidence,
  },
  efficiency: {
    id: 'efficiency',
    title: 'Efficiency against cost',
    reading: 'Mean cost × MSE, which charges an estimator for running past the budget; lower is better.',
    axisName: () => 'Mean cost × MSE',
    of: (row) => [row.costMse, row.costMseSe],
  },
} satisfies Record<string, Measure>

/** One line of a chart. `dashes` tells apart the same estimator in several runs. */
export interface Curve {
  name: string
  rows: Summary[]
  dashes?: number[]
}

/** A legend's key must be this wide for its dashes to show beside the marker. */
const DASHED_KEY_WIDTH = 48

function pointOf(row: Summary, measure: Measure, confidence: number, place: number): Point[] {
  const [y, se] = measure.of(row)
  if (y === null) return []
  const x = (measure === measures.efficiency ? row.cost : row.budget) ?? place
  if (measure === measures.coverage) return [{ x, y, low: row.coverageLow, high: row.coverageHigh }]
  const half = margin(se, row.n, confidence)
  return [half === null ? { x, y } : { x, y, low: y - half, high: y + half }]
}

/** `run` gives the level and the units. With one budget, the curves stand side by side. */
export function measureChart(measure: Measure, curves: Curve[], run: Run, scenario: number, theme: Theme): Chart[] {
  const budgets = distinct(curves.flatMap(({ rows }) => rows.map((row) => row.budget)))
  const sideBySide = budgets.length === 1 && measure !== measures.efficiency
  const plotted = curves
    .map((curve, place) => ({
      ...curve,
      place,
      points: curve.rows.flatMap((row) => pointOf(row, measure, run.confidence, place)),
    }))
    .filter(({ points }) => points.length > 0)
  if (plotted.length === 0) return []
  const all = plotted.flatMap(({ points }) => points)
  const xs = distinct(all.map(({ x }) => x))
  const level = formatLevel(run.confidence)
  const xName = `${measure === measures.efficiency ? 'Mean cost' : 'Budget'} (${costUnitOf(run, scenario)})`
  const yName = measure.axisName(quantityOf(run, scenario))
  const ideal = measure.ideal?.(run)
  const ends = all.flatMap(({ y, low, high }) => [low ?? y, high ?? y])
  const yScale = measure.logarithmic ? fittedLog(ends) : {}
  const series = plotted.flatMap(({ name, rows, dashes, points, place }) =>
    estimatorSeries(rows[0].estimator, theme, sideBySide ? points.map((point) => ({ ...point, x: place })) : points, {
      name,
      lineStyle: { width: 1.5, type: dashes?.length ? dashes : 'solid' },
    }),
  )
  // An unseen point keeps the ideal value within the axis.
  const guide =
    ideal === undefined
      ? []
      : [{ ...referenceLine(theme, { yAxis: ideal }), symbol: 'none', data: [[sideBySide ? 0 : all[0].x, ideal]] }]
  return [
    {
      id: measure.id,
      title: measure.title,
      caption: `${measure.reading} Bars are ${level} intervals.`,
      option: baseOption(
        theme,
        {
          xAxis: sideBySide
            ? axis('Estimator', theme, { data: curves.map(({ name }) => name) })
            : axis(xName, theme, measure === measures.efficiency ? fittedLog(xs) : budgetScale(xs)),
          yAxis: axis(yName, theme, yScale),
          series: [...series, ...guide],
        },
        curves.some(({ dashes }) => dashes) ? DASHED_KEY_WIDTH : undefined,
      ),
      table: {
        columns: ['Estimator', budgets[0] === null ? 'Budget' : xName, yName, `${level} low`, `${level} high`],
        rows: plotted.flatMap(({ name, points }) =>
          points.map(({ x, y, low, high }) => [name, budgets[0] === null ? null : x, y, low ?? null, high ?? null]),
        ),
      },
    },
  ]
}

export function curvesOf(run: Run, scenario: number): Curve[] {
  const rows = rowsOf(run, scenario)
  return distinct(rows.map((row) => row.estimator)).map((name) => ({
    name,
    rows: rows.filter((row) => row.estimator === name),
  }))
}

export function measureCharts(run: Run, scenario: number, theme: Theme): Chart[] {
  const { mean, ...judged } = measures
  const shown = rowsOf(run, scenario)[0]?.truth === null ? [mean, judged.variance] : Object.values(judged)
  return shown.flatMap((measure) => measureChart(measure, curvesOf(run, scenario), run, scenario, theme))
}
