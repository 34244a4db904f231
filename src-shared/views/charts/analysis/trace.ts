import type { SeriesOption } from 'echarts'
import { formatCount, formatLevel } from '../../../base/format'
import type { Stretches } from '../../../math/statistics/batch-means'
import { answerBy, recommendedOf, UNITS, type Analysis, type AnalysisRun } from '../../../work/analysis/analysis'
import { longestCut, pooled } from '../../../work/analysis/digest'
import { merged } from '../../../work/analysis/stretches'
import type { Chart, Theme } from '../chart'
import { axis, bandSeries, baseOption, inks, palette, referenceLine } from '../style'

/** More blocks than this would hide the level in their noise. */
const TRACE_POINTS = 250
const MOST_TRACED = 10
const MOST_DOTS = 1000

export const line = { type: 'line', showSymbol: false, lineStyle: { width: 1.25 } } as const
export const capital = (text: string): string => text[0].toUpperCase() + text.slice(1)

/** The warm-up that was chosen, or else the one that the recommended answer deletes. */
export const cutOf = ({ outcome }: AnalysisRun): number =>
  (answerBy(outcome, 'chosen-cut') ?? recommendedOf(outcome)).cut ?? 0

function answerSeries(outcome: Analysis, ends: number[], theme: Theme): SeriesOption[] {
  const { estimate, low, high } = recommendedOf(outcome)
  const color = palette[theme][1]
  const band = ends.map((x) => ({ x, low, high }))
  return [bandSeries(band, color), { ...line, color, lineStyle: { width: 2 }, data: ends.map((x) => [x, estimate]) }]
}

function blocksChart({ outcome, confidence }: AnalysisRun, theme: Theme, cut: number): Chart {
  const { digest, replications, kind } = outcome
  const blocks = pooled(digest)
  const size = Math.ceil(blocks.weights.length / TRACE_POINTS)
  const end = blocks.weights.length * digest.width
  const rowsOf = (path: Stretches): number[][] => {
    const { rewards, weights } = merged(path, size)
    return [...weights].flatMap((weight, at) =>
      weight > 0 ? [[(at + 0.5) * size * digest.width, rewards[at] / weight]] : [],
    )
  }
  const rows = rowsOf(blocks)
  const strands = replications > 1 && replications <= MOST_TRACED ? digest.strands : []
  const { cut: from = 0 } = recommendedOf(outcome)
  const [color] = palette[theme]
  const averaged = `, averaged over the replications${strands.length > 0 ? ', which are grey' : ''}`
  return {
    id: 'trace',
    title: 'The whole run',
    caption: `Means of ${formatCount(rows.length)} blocks${replications > 1 ? averaged : ''}. ${cut > 0 ? 'Past the warm-up they' : 'They'} should wander about the answer, which is shaded with its ${formatLevel(confidence)} interval.`,
    option: baseOption(theme, {
      xAxis: axis(`${capital(UNITS[kind])} from the start`, theme, { min: 0, max: end }),
      yAxis: axis('Block mean', theme),
      series: [
        ...strands.map((strand) => ({
          ...line,
          color: inks[theme].faint,
          silent: true,
          data: rowsOf(pooled({ ...digest, strands: [strand] })),
        })),
        { ...line, color, data: rows },
        ...answerSeries(outcome, [from, end], theme),
        ...(cut > 0 ? [referenceLine(theme, { xAxis: cut }, cut > 0.03 * end ? 'warm-up ends' : '')] : []),
      ],
    }),
    table: { columns: ['position', 'mean'], rows },
  }
}

/** For replications of one value each, which have no course to trace. */
function valuesChart({ outcome, confidence }: AnalysisRun, theme: Theme): Chart {
  const rows = outcome.digest.strands
    .slice(0, MOST_DOTS)
    .map(({ rewards, weights }, place) => [place + 1, rewards[0] / weights[0]])
  const [color] = palette[theme]
  const ends = [0, rows.length + 1]
  return {
    id: 'trace',
    title: rows.length < outcome.replications ? `The first ${formatCount(rows.length)} values` : 'Each replication',
    caption: `The line is the mean, shaded with its ${formatLevel(confidence)} interval.`,
    option: baseOption(theme, {
      xAxis: axis('Replication', theme, { min: 0, max: ends[1], minInterval: 1 }),
      yAxis: axis('Value', theme),
      series: [{ type: 'scatter', color, symbolSize: 7, data: rows }, ...answerSeries(outcome, ends, theme)],
    }),
    table: { columns: ['replication', 'value'], rows },
  }
}

export const traceChart = (run: AnalysisRun, theme: Theme, cut: number): Chart =>
  longestCut(run.outcome.digest) > 0 ? blocksChart(run, theme, cut) : valuesChart(run, theme)
