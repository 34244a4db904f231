import { formatNumber } from '../../../base/format'
import { only, type Focus } from '../../../results/focus'
import { atBudget, rowsAt, scenarioName, scenariosWithResults, sweptName } from '../../../results/selection'
import type { Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, inks } from '../style'

/** Beyond this many scenarios the cells are too small to hold their figures. */
const LABELLED_SCENARIOS = 10

/** Each estimator's MSE over the lowest in its scenario, which puts unlike scenarios on one scale. */
export function heatMap(run: Run, { budget, shown: estimators }: Focus, theme: Theme): Chart[] {
  const scenarios = scenariosWithResults(run)
  const labels = scenarios.map((scenario) => scenarioName(run, scenario))
  const cells = scenarios.flatMap((scenario, column) => {
    const rows = only(rowsAt(run, scenario, budget), estimators).filter((row) => row.mse && row.failed === 0)
    const lowest = Math.min(...rows.map((row) => row.mse!))
    return rows.map((row) => ({ row, column, ratio: row.mse! / lowest }))
  })
  if (scenarios.length < 2 || cells.length === 0) return []
  const swept = sweptName(run)
  const worst = cells.reduce((most, { ratio }) => Math.max(most, ratio), 1.1)
  const labelled = scenarios.length <= LABELLED_SCENARIOS
  const upright = { color: inks[theme].muted, hideOverlap: true }
  return [
    {
      id: 'heat-map',
      title: 'MSE across the sweep',
      caption: `Each measured MSE${atBudget(run, cells[0].row)} over the lowest in its scenario: 1 is best. Small gaps may be noise; the tables give the errors.`,
      option: baseOption(theme, {
        grid: { top: 16, left: 12, right: 76, bottom: 12, outerBoundsMode: 'same', outerBoundsContain: 'all' },
        xAxis: axis(swept, theme, { data: labels, axisLabel: upright }),
        yAxis: axis('Estimator', theme, { data: estimators, inverse: true, axisLabel: upright }),
        visualMap: {
          min: 1,
          max: worst,
          right: 4,
          top: 'middle',
          text: [`${formatNumber(worst, 3)} ×`, '1 ×'],
          textStyle: { color: inks[theme].text },
          inRange: { color: [inks[theme].wash, inks[theme].deep] },
        },
        series: [
          {
            type: 'heatmap',
            label: {
              show: labelled,
              color: inks[theme].text,
              formatter: ({ value }) => formatNumber((value as number[])[2], 3),
            },
            itemStyle: { borderColor: inks[theme].paper, borderWidth: labelled ? 2 : 0 },
            progressive: 0,
            data: cells.map(({ row, column, ratio }) => [column, estimators.indexOf(row.estimator), ratio]),
          },
        ],
      }),
      table: {
        columns: [swept, 'Estimator', 'MSE', 'Standard error', 'Ratio to the lowest'],
        rows: cells.map(({ row, column, ratio }) => [labels[column], row.estimator, row.mse, row.mseSe, ratio]),
      },
    },
  ]
}
