import { formatLevel } from '../../base/format'
import type { EstimateRun } from '../../work/live/run'
import type { Chart, Theme } from './chart'
import { axis, baseOption, palette } from './style'

/** The answer and its interval against real time. None until there is an interval. */
export function estimateCharts({ outcome: { trail, quantity }, confidence }: EstimateRun, theme: Theme): Chart[] {
  if (trail.length === 0) return []
  const interval = `${formatLevel(confidence)} interval`
  const line = (name: string, field: 'estimate' | 'low' | 'high'): object => ({
    type: 'line',
    name,
    color: palette[theme][field === 'estimate' ? 0 : 1],
    showSymbol: trail.length < 10,
    lineStyle: field === 'estimate' ? {} : { type: 'dashed', width: 1.5 },
    data: trail.map((point) => [point.seconds, point[field]]),
  })
  return [
    {
      id: 'estimate-trail',
      title: 'The answer as it went',
      caption: `The ${quantity} with its ${interval}. The interval narrows with the square root of the time; only the last one is the answer.`,
      option: baseOption(theme, {
        xAxis: axis('Real seconds', theme, { min: 0 }),
        yAxis: axis('Estimate', theme),
        series: [line('estimate', 'estimate'), line(interval, 'low'), line(interval, 'high')],
      }),
      table: {
        columns: ['seconds', 'estimate', 'low', 'high'],
        rows: trail.map(({ seconds, estimate, low, high }) => [seconds, estimate, low, high]),
      },
    },
  ]
}
