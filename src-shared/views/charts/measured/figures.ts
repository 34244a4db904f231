/** One measured figure of every estimator, against the budget. */
import { formatLevel, formatNumber, formatPercent, formatWithError } from '../../../base/format'
import { margin } from '../../../results/evidence'
import { only } from '../../../results/focus'
import { atBudget, costUnitOf, distinct, quantityOf, rowsOf } from '../../../results/selection'
import type { Summary } from '../../../work/experiment/results'
import type { Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { colorsOf } from '../colors'
import { intervalPlot } from '../interval-plot'
import { linesOption, type Line, type Span } from '../lines'
import { axis, budgetScale, estimatorStyle, fittedLog, type Point } from '../style'
import { measures, type Measure } from './measures'

/** One line of a chart, before it is measured. Only a curve that names its `run` is set beside that run's theory. */
export interface Curve extends Omit<Line, 'estimator' | 'points' | 'predicted'> {
  rows: Summary[]
  run?: Run
}

export const percentAxis = (theme: Theme): object => ({
  axisLabel: { ...axis('', theme).axisLabel, formatter: (share: number) => `${formatNumber(100 * share, 6)}%` },
})

export function pointOf(row: Summary, measure: Measure, run: Run, x: number): Point[] {
  const [y, se] = measure.of(row, run)
  if (y === null || !Number.isFinite(y)) return []
  if (measure.id === 'coverage') return [{ x, y, low: row.coverageLow, high: row.coverageHigh }]
  const half = margin(Number.isFinite(se) ? se : null, row.n, run.confidence)
  return [half === null ? { x, y } : { x, y, low: y - half, high: y + half }]
}

/** `run` gives the level and the units. With one budget, each curve is a row of a plot of intervals. */
export function measureChart(measure: Measure, curves: Curve[], run: Run, scenario: number, theme: Theme): Chart[] {
  const isByCost = measure === measures.efficiency
  const xOf = (row: Summary): number => (isByCost ? row.cost : row.budget) ?? NaN
  const lines = curves
    .map((curve) => {
      const rows = curve.rows.filter((row) => pointOf(row, measure, run, 0).length > 0)
      const theory = rows.map((row) => (curve.run && measure.predicted?.(row, curve.run)) ?? curve.limit ?? null)
      return {
        ...curve,
        rows,
        theory,
        estimator: curve.rows[0]?.estimator,
        points: rows.flatMap((row) => pointOf(row, measure, run, xOf(row))),
        predicted: rows.flatMap((row, at) => (theory[at] === null ? [] : { x: xOf(row), y: theory[at] })),
      }
    })
    .filter(({ points }) => points.length > 0)
  if (lines.length === 0) return []
  const level = formatLevel(run.confidence)
  const xName = `${isByCost ? 'Mean cost' : 'Budget t'} (${costUnitOf(run, scenario)})`
  const yName = measure.axisName(quantityOf(run, scenario))
  const ideal = measure.ideal?.(run)
  const heights = lines
    .flatMap(({ points, predicted }) => [...points, ...predicted])
    .flatMap(({ y, low, high }: Point) => [low ?? y, high ?? y])
  const isShare = measure.id === 'coverage'
  const shareScale = {
    ...percentAxis(theme),
    min: Math.min(...heights) < 0.1 ? 0 : undefined,
    max: Math.max(...heights) > 0.97 ? 1 : undefined,
  }
  const scale = isShare ? shareScale : measure.logarithmic ? fittedLog(heights) : {}
  const hasTheory = lines.some(({ predicted }) => predicted.length > 0)
  const common = {
    id: measure.id,
    title: measure.title,
    table: {
      columns: ['Estimator', xName, yName, `${level} low`, `${level} high`, ...(hasTheory ? ['Theory'] : [])],
      rows: lines.flatMap(({ name, points, theory }) =>
        points.map(({ x, y, low, high }, at) => [
          name,
          x || null,
          y,
          low ?? null,
          high ?? null,
          ...(hasTheory ? [theory[at]] : []),
        ]),
      ),
    },
  }
  const caption = `${measure.reading} Bars are ${level} intervals`
  if (distinct(lines.flatMap(({ rows }) => rows.map((row) => row.budget))).length === 1) {
    const rows = lines.map(
      ({ name, estimator, color, isBaseline, rows: [row], points: [{ y, low = null, high = null }] }) => ({
        ...{ label: name, value: y, low, high, color: color ?? estimatorStyle(estimator, theme).color },
        text: isBaseline ? 'baseline' : isShare ? formatPercent(y) : formatWithError(...measure.of(row, run)),
      }),
    )
    const reference = ideal === undefined ? undefined : { at: ideal }
    const plot = intervalPlot({ rows, axisName: yName, reference, scale }, theme)
    return [{ ...common, caption: `${caption}${atBudget(run, lines[0].rows[0])}.`, ...plot }]
  }
  const x = axis(
    xName,
    theme,
    budgetScale(distinct(lines.flatMap(({ points }) => points.map((point) => point.x))), isByCost),
  ) as Span
  const dashes = lines.some(({ limit }) => limit !== undefined)
    ? 'the limits that theory predicts'
    : 'theory, where it holds'
  const option = linesOption(
    lines,
    { x, y: axis(yName, theme, scale), ideal: lines.some((line) => line.isBaseline) ? undefined : ideal },
    theme,
  )
  return [{ ...common, caption: `${caption}${hasTheory ? `; dashes are ${dashes}` : ''}.`, option }]
}

export function curvesOf(run: Run, scenario: number, shown: string[], theme: Theme): Curve[] {
  const colors = colorsOf(shown, theme)
  return shown.map((name) => ({ name, run, color: colors.get(name), rows: only(rowsOf(run, scenario), [name]) }))
}
