import { formatNumber } from '../../../base/format'
import { costUnitOf, scenarioName, sweptName } from '../../../results/selection'
import { rank } from '../../../work/advice/advice'
import type { ExperimentRun } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, estimatorStyle, inks } from '../style'

const UNDECIDED: Record<string, { name: string; symbol: string }> = {
  'too-close': { name: 'too close to call', symbol: 'emptyCircle' },
  'too-short': { name: 'too short for the expansion', symbol: 'emptyTriangle' },
  unknown: { name: 'not known', symbol: 'emptyRect' },
}

/** The estimator that theory prefers at each budget of each scenario. Null without a sweep. */
export function winnerChart(run: ExperimentRun, estimators: string[], theme: Theme): Chart | null {
  const { scenarios } = run
  const { budgets } = run.design
  if (scenarios.length < 2) return null
  const labels = scenarios.map(({ index }) => scenarioName(run, index))
  const cells = scenarios.flatMap(({ theory }, x) =>
    theory
      ? budgets.map((budget, y) => ({
          x,
          y,
          ...rank(
            { ...theory, estimators: theory.estimators.filter(({ estimator }) => estimators.includes(estimator)) },
            'mse',
            budget,
          ),
        }))
      : [],
  )
  const sources = new Set(cells.flatMap(({ ranked }) => ranked.map(({ source }) => source)))
  if (sources.size === 0) return null
  const winnerOf = ({ verdict, best }: (typeof cells)[number]): string => (verdict === 'clear' ? best[0] : verdict)
  return {
    id: 'theory-winners',
    title: `The predicted winner across the sweep${sources.has('pilot') ? ', from a pilot' : ''}`,
    caption:
      'The estimator with the least predicted MSE at equal budget. A marker without colour says why theory names none.',
    option: baseOption(theme, {
      xAxis: { ...axis(sweptName(run), theme, { data: labels }), nameGap: 44 },
      yAxis: axis(`Budget (${costUnitOf(run, 0)})`, theme, {
        data: budgets.map((budget) => formatNumber(budget)),
        axisLabel: { color: inks[theme].muted },
      }),
      tooltip: { show: false },
      series: [...new Set(cells.map(winnerOf))].map((winner) => ({
        type: 'scatter',
        symbolSize: Math.max(4, Math.min(20, 400 / labels.length)),
        ...(winner in UNDECIDED
          ? { ...UNDECIDED[winner], color: inks[theme].muted }
          : { name: winner, ...estimatorStyle(winner, theme) }),
        data: cells.filter((cell) => winnerOf(cell) === winner).map(({ x, y }) => [x, y]),
      })),
    }),
    table: {
      columns: ['scenario', 'budget', 'verdict', 'best'],
      rows: cells.map(({ x, y, verdict, best }) => [labels[x], budgets[y], verdict, best.join(', ')]),
    },
  }
}
