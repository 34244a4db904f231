/** Charts of single replications, which show what a summary hides. */
import type { LineSeriesOption } from 'echarts'
import { formatCount, formatLevel } from '../../../base/format'
import type { Trace } from '../../../questions/contract/question'
import { atBudget, costUnitOf, quantityOf } from '../../../results/selection'
import type { KeptEstimates, Summary } from '../../../work/experiment/results'
import type { Run } from '../../../work/experiment/run'
import type { Chart, Theme } from '../chart'
import { colorsOf } from '../colors'
import { axis, baseOption, estimatorSeries, inks, palette, referenceLine } from '../style'

const BINS = 24
/** The share of estimates beyond each end of the histogram, so that a heavy tail does not flatten the rest. */
const TAIL = 0.005
const ZIP_INTERVALS = 400

/** `row` is any of the rows of the scenario and budget that `kept` comes from. */
export function distributionChart(run: Run, row: Summary, kept: KeptEstimates[], theme: Theme): Chart[] {
  const pooled = Float64Array.from(kept.flatMap(({ values }) => [...values.filter(Number.isFinite)])).sort()
  const cut = Math.floor(TAIL * pooled.length)
  const [low, high] = [pooled[cut], pooled.at(-1 - cut)!]
  if (!(high > low)) return []
  const width = (high - low) / BINS
  const curves = kept.map(({ estimator, values }) => {
    const counts = Array<number>(BINS).fill(0)
    for (const value of values)
      if (value >= low && value <= high) counts[Math.min(BINS - 1, Math.floor((value - low) / width))]++
    return {
      estimator,
      points: counts.map((count, bin) => ({ x: low + (bin + 0.5) * width, y: count / values.length })),
    }
  })
  const names = [`Estimated ${quantityOf(run, row.scenario)}`, 'Share of replications in the bin']
  const colors = colorsOf(
    kept.map(({ estimator }) => estimator),
    theme,
  )
  const series = curves.map(
    ({ estimator, points }) =>
      estimatorSeries(estimator, theme, points, {
        color: colors.get(estimator),
        symbolSize: 6,
        lineStyle: { width: 1.2 },
      })[0],
  )
  return [
    {
      id: 'distribution',
      title: 'Distribution of estimates',
      caption: `The first ${formatCount(kept[0].values.length)} replications${atBudget(run, row)}, in ${BINS} bins. The outer ${100 * TAIL}% on each side lie off the chart.`,
      option: baseOption(theme, {
        xAxis: axis(names[0], theme),
        yAxis: axis(names[1], theme, { min: 0 }),
        series: [...series, ...(row.truth === null ? [] : [referenceLine(theme, { xAxis: row.truth }, 'True value')])],
      }),
      table: {
        columns: ['Estimator', ...names],
        rows: curves.flatMap(({ estimator, points }) => points.map(({ x, y }) => [estimator, x, y])),
      },
    },
  ]
}

/** Intervals ranked by their error in half-widths (Morris, White and Crowther 2019), so that all misses lie on top. */
export function zipChart(
  run: Run,
  row: Summary,
  { estimator, values, lows, highs }: KeptEstimates,
  theme: Theme,
): Chart[] {
  const { truth } = row
  if (truth === null) return []
  const intervals = Array.from(values, (_, at) => ({ low: lows[at], high: highs[at] }))
    .filter(({ low, high }) => Number.isFinite(high - low))
    .slice(0, ZIP_INTERVALS)
    .map(({ low, high }) => ({
      low,
      high,
      covers: low <= truth && truth <= high,
      error: Math.abs(low + high - 2 * truth) / (high - low) || 0,
    }))
    .sort((a, b) => a.error - b.error)
    .map((interval, rank, { length }) => ({ ...interval, centile: (100 * (rank + 0.5)) / length }))
  if (intervals.length === 0) return []
  const level = formatLevel(run.confidence)
  const bars = (name: string, covers: boolean, color: string): LineSeriesOption => ({
    type: 'line',
    name,
    color,
    symbol: 'none',
    silent: true,
    lineStyle: { width: 1 },
    data: intervals
      .filter((interval) => interval.covers === covers)
      .flatMap(({ low, high, centile }) => [
        [low, centile],
        [high, centile],
        [high, NaN],
      ]),
  })
  return [
    {
      id: `zip-${estimator}`,
      title: `Zip plot of ${estimator}`,
      caption: `The first ${intervals.length} bounded ${level} intervals${atBudget(run, row)}, best first. Misses should begin at the dashed level; misses on one side show bias or skew.`,
      option: baseOption(theme, {
        xAxis: axis(`Interval for the ${quantityOf(run, row.scenario)}`, theme),
        yAxis: axis('Centile of error ÷ half-width', theme, { min: 0, max: 100 }),
        series: [
          bars('Covers', true, inks[theme].faint),
          bars('Misses', false, palette[theme][1]),
          referenceLine(theme, { xAxis: truth }),
          referenceLine(theme, { yAxis: 100 * run.confidence }, level),
        ],
      }),
      table: {
        columns: ['Centile', `${level} low`, `${level} high`, 'Covers'],
        rows: intervals.map(({ centile, low, high, covers }) => [centile, low, high, Number(covers)]),
      },
    },
  ]
}

/** What `coupled` starts at the budget and runs until it meets the path. */
function secondCopy({ second }: Trace, theme: Theme): LineSeriesOption[] {
  if (!second?.at.length) return []
  const data = second.at.map((at, index) => [at, second.values[index]])
  const meeting = referenceLine(theme, { xAxis: second.met }, 'Met')
  meeting.markLine!.label!.position = 'insideEndBottom'
  return [
    {
      type: 'line',
      name: 'Second copy',
      color: palette[theme][1],
      step: 'end',
      symbol: 'none',
      lineStyle: { width: 1.5 },
      data,
    },
    meeting,
  ]
}

export function pathChart(
  run: Run,
  { scenario, budget, replication }: { scenario: number; budget: number; replication: number },
  trace: Trace,
  theme: Theme,
): Chart {
  const names = [`Cost (${costUnitOf(run, scenario)})`, `Observed value (for the ${quantityOf(run, scenario)})`]
  const floor = trace.values.reduce((lowest, value) => Math.min(lowest, value), 0)
  return {
    id: `path-${replication}`,
    title: `Path of replication ${replication}`,
    caption: trace.cut
      ? 'The start of the path, with the ends of its cycles. The run goes on past the edge.'
      : 'The path, with the ends of its cycles. The estimators differ in what they do with the cycle that the budget cuts.',
    option: baseOption(theme, {
      xAxis: axis(names[0], theme, { min: 0 }),
      yAxis: axis(names[1], theme),
      series: [
        {
          type: 'line',
          name: 'Path',
          step: 'end',
          symbol: 'none',
          lineStyle: { width: 1 },
          data: trace.at.map((at, index) => [at, trace.values[index]]),
        },
        ...secondCopy(trace, theme),
        {
          type: 'scatter',
          name: 'End of a cycle',
          symbol: 'triangle',
          symbolSize: 7,
          color: inks[theme].text,
          data: trace.regenerations.map((at) => [at, floor]),
        },
        {
          ...referenceLine(theme, { xAxis: budget }, 'Budget'),
          symbol: 'none',
          data: trace.cut ? [] : [[budget, floor]],
        },
      ],
    }),
    table: {
      columns: ['Event', ...names],
      rows: [
        ...trace.at.map((at, index) => ['value', at, trace.values[index]]),
        ...(trace.second?.at ?? []).map((at, index) => ['second copy', at, trace.second!.values[index]]),
        ...trace.regenerations.map((at) => ['end of a cycle', at, null]),
      ],
    },
  }
}
