import { formatLevel, formatNumber } from '../../../base/format'
import type { AnalysisRun } from '../../../work/analysis/analysis'
import type { Chart, Theme } from '../chart'
import { axis, bandSeries, baseOption, inks, palette } from '../style'

/** Null unless quantiles were asked for, and the values vary. */
export function tailChart({ outcome, confidence }: AnalysisRun, theme: Theme): Chart | null {
  const { tail = [] } = outcome.plots
  const { quantiles = [], kind } = outcome
  if (tail.length < 2) return null
  const least = Math.min(tail.at(-1)!.share, ...quantiles.map(({ quantile }) => 1 - quantile))
  const floor = Number(`1e${Math.floor(Math.log10(least))}`)
  const [line, marks] = palette[theme]
  const band = tail.map(({ at, low, high }) => ({ x: at, low: low === null ? null : Math.max(floor, low), high }))
  const [first, last] = [tail[0].at, Math.max(tail.at(-1)!.at, ...quantiles.map(({ estimate }) => estimate))]
  const marked = quantiles.flatMap(({ quantile, estimate, low, high }) => {
    const y = 1 - quantile
    const text = `${formatLevel(quantile)}: ${formatNumber(estimate)}`
    const label = { show: true, position: [12, -14], color: inks[theme].text, formatter: () => text }
    const ends = [low ?? first, high ?? last].map((x) => [x, y])
    const lineStyle = { width: 2, type: low === null || high === null ? ('dashed' as const) : ('solid' as const) }
    return [
      { type: 'line' as const, color: marks, symbol: 'none', silent: true, lineStyle, data: ends },
      { type: 'line' as const, color: marks, symbol: 'circle', symbolSize: 9, label, data: [[estimate, y]] },
    ]
  })
  return {
    id: 'tail',
    title: 'The tail',
    caption: `The share of ${kind === 'steps' ? 'the time spent' : 'the values'} above each level, in its ${formatLevel(confidence)} band. Each quantile is a dot on its interval, which is dashed if unbounded.`,
    option: baseOption(theme, {
      xAxis: axis('Level', theme),
      yAxis: axis('Share above', theme, { type: 'log', min: floor, max: 1 }),
      series: [
        bandSeries(band, line),
        { type: 'line', color: line, showSymbol: false, data: tail.map(({ at, share }) => [at, share]) },
        ...marked,
      ],
    }),
    table: {
      columns: ['level', 'share above', 'low', 'high'],
      rows: tail.map(({ at, share, low, high }) => [at, share, low, high]),
    },
  }
}
