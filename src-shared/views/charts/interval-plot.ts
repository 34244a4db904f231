import type { LineSeriesOption } from 'echarts'
import type { Chart, Theme } from './chart'
import { axis, baseOption, inks, palette, referenceLine } from './style'

export interface IntervalRow {
  label: string
  value: number
  /** An end that is null or infinite is left undrawn. */
  low: number | null
  high: number | null
  /** Written at the right, as "0.52 ± 0.01" or "meets the target". */
  text?: string
  /** One of `palette` or `inks`; by default the first of the palette. */
  color?: string
}

export interface IntervalPlot {
  rows: IntervalRow[]
  axisName: string
  /** A dashed line that the axis always holds: 0 for differences, or a target. */
  reference?: { at: number; label?: string }
  /** More fields of the axis, such as those of `fittedLog`. */
  scale?: object
}

const MOST_HEIGHT = 520

/** Answers or differences, one to a row, each a dot on its interval. Spread the result into a `Chart`. */
export function intervalPlot(
  { rows, axisName, reference, scale }: IntervalPlot,
  theme: Theme,
): Pick<Chart, 'option' | 'height'> {
  const side = (data: string[], color: string, width: number): object =>
    axis('', theme, {
      data,
      inverse: true,
      axisLine: { show: false, onZero: false },
      axisTick: { show: false },
      axisLabel: { color, width, overflow: 'truncate' },
    })
  const series = rows.flatMap(({ value, low, high, color = palette[theme][0] }, at): LineSeriesOption[] => {
    const ends = [low, value, high].filter((end) => Number.isFinite(end))
    return [
      {
        type: 'line',
        color,
        symbol: 'none',
        silent: true,
        lineStyle: { width: 2 },
        data: ends.map((end) => [end, at]),
      },
      { type: 'line', color, symbol: 'circle', symbolSize: 9, showAllSymbol: true, data: [[value, at]] },
    ]
  })
  if (reference) {
    // The rows run downwards, so the line's start is its top.
    const line = referenceLine(theme, { xAxis: reference.at }, reference.label)
    line.markLine!.label!.position = 'start'
    series.push({ ...line, symbol: 'none', data: [[reference.at, 0]] })
  }
  const { text, muted } = inks[theme]
  return {
    height: Math.min(MOST_HEIGHT, 90 + 34 * rows.length),
    option: baseOption(theme, {
      xAxis: axis(axisName, theme, { boundaryGap: ['4%', '4%'], ...scale }),
      yAxis: [
        side(
          rows.map(({ label }) => label),
          text,
          220,
        ),
        side(
          rows.map((row) => row.text ?? ''),
          muted,
          220,
        ),
      ],
      series,
    }),
  }
}
