import { capital } from '../../base/format'
import type { Chart, Theme } from './chart'
import { axis, baseOption, estimatorSeries, palette } from './style'

export interface RunPoint {
  id: number
  parameter: number
  value: number
  se: number | null
}

/** One quantity against one parameter, a point to a run. */
export function historyChart(points: RunPoint[], names: { quantity: string; parameter: string }, theme: Theme): Chart {
  const { quantity, parameter } = names
  const drawn = points.map(({ parameter: x, value: y, se }) => ({
    x,
    y,
    low: se && y - 2 * se,
    high: se && y + 2 * se,
  }))
  const series = estimatorSeries('', theme, drawn, { symbol: 'circle', lineStyle: { width: 0 } })
  const isWhole = points.every((point) => Number.isInteger(point.parameter))
  return {
    id: 'history',
    title: `${capital(quantity)} against ${parameter}`,
    caption: 'A point is a run, with a bar of two standard errors each way. The runs may differ in other things too.',
    height: 240,
    option: baseOption(theme, {
      xAxis: axis(parameter, theme, { boundaryGap: ['4%', '4%'], minInterval: isWhole ? 1 : 0 }),
      yAxis: axis('', theme),
      series: series.map((each) => ({ ...each, color: palette[theme][0] })),
    }),
    table: {
      columns: ['Run', parameter, quantity, 'Standard error'],
      rows: points.map(({ id, parameter, value, se }) => [id, parameter, value, se]),
    },
  }
}
