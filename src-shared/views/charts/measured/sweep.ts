/** One figure across a sweep, at one budget. It is relative where it can be, which puts unlike scenarios on one scale. */
import { formatLevel } from '../../../base/format'
import { isRelative } from '../../../results/finding/bias'
import { only, type Focus } from '../../../results/focus'
import { atBudget, quantityOf, rowsAt, scenarioName, sweptName, sweptTitle } from '../../../results/selection'
import { gapOf, scoreOf } from '../../../results/standings'
import type { Summary } from '../../../work/experiment/results'
import type { Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { colorsOf } from '../colors'
import { linesOption, type Span } from '../lines'
import { axis, fittedLog } from '../style'
import { percentAxis, pointOf } from './figures'
import { measures, type Measure } from './measures'

const MOST_TICKS = 12

function measureOf({ figure, baseline, shown }: Focus, rows: Summary[]): Measure & { isShare?: boolean } {
  if (figure === 'mean') return measures.mean
  if (figure === 'coverage') return { ...measures.coverage, isShare: true }
  if (figure === 'bias') {
    if (!rows.every(isRelative)) return measures.bias
    const of: Measure['of'] = ({ bias, biasSe, truth }) => [
      bias! / Math.abs(truth!),
      biasSe && biasSe / Math.abs(truth!),
    ]
    return { ...measures.bias, axisName: () => 'Bias, as a share of the true value', of, isShare: true }
  }
  const atEqualCost = figure === 'cost'
  if (shown.length === 1) return atEqualCost ? { ...measures.efficiency, logarithmic: true } : measures.mse
  return {
    id: 'relative-mse',
    title: `MSE against ${baseline}${atEqualCost ? ', at equal cost' : ''}`,
    reading: 'Lower is better.',
    axisName: () => 'MSE above the baseline’s',
    of(row, run) {
      const [base] = only(rowsAt(run, row.scenario, row.budget), [baseline])
      if (!base) return [null, null]
      const [{ value, se }, size] = [gapOf(run, row, base, atEqualCost), scoreOf(run, base, atEqualCost)]
      return [value / size, (se + (Math.abs(value) * base.mseSe!) / base.mse!) / size]
    },
    isShare: true,
  }
}

export function sweepChart(run: Run, focus: Focus, theme: Theme): Chart | null {
  const { scenarios, budget, shown, baseline } = focus
  const byScenario = scenarios.map((scenario) => only(rowsAt(run, scenario, budget), shown))
  const measure = measureOf(focus, byScenario.flat())
  const colors = colorsOf(shown, theme)
  const lines = shown
    .map((name) => ({
      name,
      estimator: name,
      color: colors.get(name),
      points: byScenario.flatMap((rows, x) => only(rows, [name]).flatMap((row) => pointOf(row, measure, run, x))),
      ...(measure.id === 'relative-mse' && name === baseline && { isBaseline: true, remark: '(baseline)' }),
    }))
    .filter(({ points }) => points.length > 0)
  if (lines.length === 0) return null
  const names = scenarios.map((scenario) => scenarioName(run, scenario))
  const ticks = names.map((_, at) => at).filter((at) => at % Math.ceil(names.length / MOST_TICKS) === 0)
  const swept = sweptTitle(run)
  const x = axis(swept, theme, { min: -0.25, max: names.length - 0.75, ticks }) as Span
  x.axisLabel = {
    ...x.axisLabel,
    formatter: (at: number) => names[at] ?? '',
    width: 400 / ticks.length,
    overflow: 'break',
  } as never
  const heights = lines.flatMap(({ points }) => points.flatMap(({ y, low, high }) => [low ?? y, high ?? y]))
  const yName = measure.axisName(quantityOf(run, scenarios[0]))
  const y = axis(yName, theme, measure.isShare ? percentAxis(theme) : measure.logarithmic ? fittedLog(heights) : {})
  const level = formatLevel(run.confidence)
  return {
    id: 'sweep',
    title: `${measure.title}, by ${sweptName(run)}`,
    caption: `${measure.reading} Bars are ${level} intervals${atBudget(run, { scenario: scenarios[0], budget })}.`,
    option: linesOption(lines, { x, y, ideal: measure.ideal?.(run) }, theme),
    table: {
      columns: ['Estimator', swept, yName, `${level} low`, `${level} high`],
      rows: lines.flatMap(({ name, points }) =>
        points.map(({ x, y, low, high }) => [name, names[x], y, low ?? null, high ?? null]),
      ),
    },
  }
}
