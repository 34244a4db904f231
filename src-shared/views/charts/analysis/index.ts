import { formatCount, formatLevel } from '../../../base/format'
import { normalCritical } from '../../../math/statistics/quantiles'
import { UNITS, type AnalysisRun } from '../../../work/analysis/analysis'
import type { Chart, Theme } from '../chart'
import { axis, baseOption, palette, referenceLine } from '../style'
import { tailChart } from './tail'
import { capital, cutOf, line, traceChart } from './trace'

type Maker = (run: AnalysisRun, theme: Theme) => Chart | null

const openingChart: Maker = ({ outcome: { plots, kind } }, theme) => {
  const { opening, regenerations } = plots
  if (kind === 'cycles' || regenerations.length === 0) return null
  const marked = new Set(regenerations)
  return {
    id: 'opening',
    title: 'The first cycles',
    caption: 'The start of the run, with each regeneration marked. A cycle runs from one mark to the next.',
    option: baseOption(theme, {
      xAxis: axis(`${capital(UNITS[kind])} from the start`, theme, { min: 0 }),
      yAxis: axis('Value', theme),
      series: [
        { ...line, name: 'value', step: 'end', data: opening },
        {
          type: 'scatter',
          name: 'regeneration',
          symbol: 'triangle',
          symbolSize: 8,
          data: opening.filter(([at]) => marked.has(at)),
        },
      ],
    }),
    table: {
      columns: ['position', 'value', 'regeneration'],
      rows: opening.map(([at, value]) => [at, value, +marked.has(at)]),
    },
  }
}

const runningChart: Maker = ({ outcome: { plots, kind }, confidence }, theme) => {
  const { running } = plots
  if (running.length < 2) return null
  const hasInterval = running.some(({ low }) => low !== null)
  const ends = (['low', 'high'] as const).map((end) => ({
    ...line,
    name: `${formatLevel(confidence)} interval`,
    color: palette[theme][1],
    lineStyle: { type: 'dashed' as const, width: 1.25 },
    data: running.map((point) => [point.at, point[end]]),
  }))
  return {
    id: 'running',
    title: 'The running estimate',
    caption:
      'The plain estimate from ever more of the data used. It should level off; a late jump marks a rare event that the run has barely seen.',
    option: baseOption(theme, {
      xAxis: axis(`${capital(UNITS[kind])} used`, theme, { min: 0 }),
      yAxis: axis('Estimate', theme),
      series: [
        { ...line, name: 'estimate', lineStyle: { width: 2 }, data: running.map(({ at, estimate }) => [at, estimate]) },
        ...(hasInterval ? ends : []),
      ],
    }),
    table: {
      columns: ['used', 'estimate', 'low', 'high'],
      rows: running.map(({ at, estimate, low, high }) => [at, estimate, low, high]),
    },
  }
}

const lengthsChart: Maker = ({ outcome: { plots, kind } }, theme) => {
  const { lengths } = plots
  if (lengths.length === 0) return null
  return {
    id: 'cycle-lengths',
    title: 'Cycle lengths',
    caption:
      'Counts on a logarithmic scale, so that the few long cycles, which make most of the variance, can be seen.',
    option: baseOption(theme, {
      xAxis: axis(`Length (${UNITS[kind]})`, theme, { min: 0 }),
      yAxis: axis('Cycles', theme, { type: 'log', min: 0.1, startValue: 0.1 }),
      series: [
        { type: 'bar', barWidth: '90%', data: lengths.map(({ from, to, count }) => [(from + to) / 2, count || null]) },
      ],
    }),
    table: { columns: ['above', 'up to', 'cycles'], rows: lengths.map(({ from, to, count }) => [from, to, count]) },
  }
}

const correlationChart: Maker = ({ outcome: { plots }, confidence }, theme) => {
  const { of, count, values } = plots.autocorrelation
  if (values.length === 0) return null
  const bound = normalCritical(confidence) / Math.sqrt(count)
  const rows = values.map((value, lag) => [lag + 1, value])
  const reach = Math.min(1, Math.ceil(10 * Math.max(bound, ...values.map(Math.abs))) / 10)
  const meaning =
    of === 'cycles'
      ? 'True regenerations make the cycles independent.'
      : 'Batches must be much longer than the lag at which it fades.'
  return {
    id: 'autocorrelation',
    title: `Autocorrelation of the ${of}`,
    caption: `From ${formatCount(count)} ${of}. Of independent ones, about ${formatLevel(confidence)} of the bars would lie between the dashed lines. ${meaning}`,
    option: baseOption(theme, {
      xAxis: axis('Lag', theme, { min: 0, minInterval: 1 }),
      yAxis: axis('Correlation', theme, { min: -reach, max: reach }),
      series: [
        { type: 'bar', data: rows },
        referenceLine(theme, { yAxis: bound }),
        referenceLine(theme, { yAxis: -bound }),
      ],
    }),
    table: { columns: ['lag', 'correlation'], rows },
  }
}

export const diagnosticCharts = (run: AnalysisRun, theme: Theme): Chart[] =>
  [openingChart, runningChart, lengthsChart, correlationChart].flatMap((make) => make(run, theme) ?? [])

export const analysisCharts = (run: AnalysisRun, theme: Theme): Chart[] =>
  [tailChart(run, theme) ?? [], traceChart(run, theme, cutOf(run)), diagnosticCharts(run, theme)].flat()
