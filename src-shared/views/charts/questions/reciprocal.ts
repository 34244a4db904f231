import { geometricFigures, relativeVariance, type TwoMoments } from '../../../math/statistics/reciprocal-series'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, estimatorSeries, referenceLine } from '../style'

const POINTS = 61
const DECADES = 3

/** Figure 1 of Moka, Kroese and Juneja 2019, for this Z. A constant Z has no variance to draw. */
export function weightCharts(moments: TwoMoments, theme: Theme): Chart[] {
  const limit = relativeVariance(moments)
  if (!(limit > 1e-12)) return []
  const points = Array.from({ length: POINTS }, (_, i) => {
    const w = (moments.mean / moments.meanSquare) * 10 ** (DECADES * (i / (POINTS - 1) - 1))
    const { length, variance } = geometricFigures(w, moments)
    return { w, length, relative: variance * moments.mean ** 2 }
  })

  function chart(id: string, title: string, caption: string, name: string, timesCost: boolean): Chart {
    const line = points.map(({ w, length, relative }) => ({ x: w, y: timesCost ? length * relative : relative }))
    const series = estimatorSeries('taylor', theme, line, { showSymbol: false })
    return {
      id,
      title,
      caption,
      option: baseOption(theme, {
        xAxis: axis('Weight w', theme, { type: 'log' }),
        yAxis: axis(name, theme, timesCost ? { scale: false } : { type: 'log' }),
        series: timesCost ? [...series, referenceLine(theme, { yAxis: limit }, 'plug-in')] : series,
      }),
      table: { columns: ['w', 'mean draws', name], rows: line.map(({ x, y }, i) => [x, points[i].length, y]) },
    }
  }

  return [
    chart(
      'reciprocal-variance',
      'Variance against w',
      'The variance of taylor, over the square of the answer. A smaller w makes the series longer and steadier.',
      'Relative variance',
      false,
    ),
    chart(
      'reciprocal-cost-variance',
      'Cost × variance against w',
      'It falls to that of plug-in as w shrinks, so one long series beats an average of short ones.',
      'Draws × relative variance',
      true,
    ),
  ]
}
