import { formatLevel } from '../../../base/format'
import { normalCritical } from '../../../math/statistics/quantiles'
import type { Theory } from '../../../questions/contract/theory'
import type { Chart } from '../chart'
import { axis, baseOption, estimatorStyle, inks } from '../style'
import type { Frame } from './overlay'

const COEFFICIENTS = {
  mse2: {
    figure: 'c',
    term: '1/t²',
    caption: 'c in MSE = σ²/t + c/t². Where σ² is shared, the lowest bar wins at equal budget.',
  },
  bias1: { figure: 'b', term: '1/t', caption: 'b in bias = b/t. A low-bias estimator has no bar.' },
}

/** One coefficient of every estimator, side by side. Null unless there are two to compare. */
export function coefficientChart(
  theory: Theory,
  name: keyof typeof COEFFICIENTS,
  { confidence, theme }: Frame,
): Chart | null {
  const rows = theory.estimators.filter((row) => row[name] !== null)
  if (rows.length < 2 || rows.every((row) => row[name] === 0)) return null
  const { figure, term, caption } = COEFFICIENTS[name]
  const critical = normalCritical(confidence)
  const whiskers = rows.flatMap((row, at) => {
    const se = row[`${name}Se`]
    return se ? [-critical, critical, NaN].map((errors) => [at, row[name]! + errors * se]) : []
  })
  const sources = [...new Set(rows.map(({ source }) => source))].join(' and ')
  return {
    id: `theory-${name}`,
    title: `${name === 'mse2' ? 'MSE' : 'Bias'} coefficients (${sources})`,
    caption: caption + (whiskers.length > 0 ? ` Whiskers are the pilot's ${formatLevel(confidence)} intervals.` : ''),
    option: baseOption(theme, {
      xAxis: axis('Estimator', theme, { data: rows.map(({ estimator }) => estimator) }),
      yAxis: axis(`${figure}, the coefficient of ${term}`, theme, { scale: false }),
      series: [
        {
          type: 'bar',
          barMaxWidth: 48,
          data: rows.map((row) => ({
            value: row[name],
            itemStyle: { color: estimatorStyle(row.estimator, theme).color },
          })),
        },
        { type: 'line', symbol: 'none', silent: true, color: inks[theme].text, data: whiskers },
      ],
    }),
    table: {
      columns: ['estimator', figure, 'se', 'source'],
      rows: rows.map((row) => [row.estimator, row[name], row[`${name}Se`] ?? null, row.source]),
    },
  }
}
