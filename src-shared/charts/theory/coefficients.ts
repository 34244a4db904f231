import type { Theory } from '../../theory/theory'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, estimatorStyle, inks } from '../style'

const COEFFICIENTS = {
  mse2: { figure: 'c', caption: 'c in MSE = σ²/t + c/t². Where σ² is shared, the lowest bar wins at equal budget.' },
  bias1: { figure: 'b', caption: 'b in bias = b/t. A low-bias estimator has no bar.' },
}

/** One coefficient of every estimator, side by side. Null unless there are two to compare. */
export function coefficientChart(theory: Theory, name: keyof typeof COEFFICIENTS, theme: Theme): Chart | null {
  const rows = theory.estimators.filter((row) => row[name] !== null)
  if (rows.length < 2 || rows.every((row) => row[name] === 0)) return null
  const { figure, caption } = COEFFICIENTS[name]
  const whiskers = rows.flatMap((row, at) => {
    const se = row[`${name}Se`]
    return se ? [-1.96, 1.96, NaN].map((errors) => [at, row[name]! + errors * se]) : []
  })
  const sources = [...new Set(rows.map(({ source }) => source))].join(' and ')
  return {
    id: `theory-${name}`,
    title: `${name === 'mse2' ? 'MSE' : 'Bias'} coefficients (${sources})`,
    caption: caption + (whiskers.length > 0 ? " Whiskers are the pilot's 95% intervals." : ''),
    option: baseOption(theme, {
      xAxis: axis('', theme, { data: rows.map(({ estimator }) => estimator) }),
      yAxis: axis(figure, theme, { scale: false }),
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
