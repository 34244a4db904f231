import type { XAXisComponentOption, YAXisComponentOption } from 'echarts'
import { formatNumber } from '../../base/format'
import type { Theme } from './chart'
import { inks } from './colors'

export type Axis = XAXisComponentOption & YAXisComponentOption

/** About as many characters as fit along the narrowest chart. */
const LABEL_ROOM = 56

/** `extra` holds ECharts' own fields; `data` makes an axis of categories, and `ticks` sets where the ticks stand. */
export function axis(name: string, theme: Theme, extra: object = {}): Axis {
  const { ticks: customValues, ...fields } = extra as { ticks?: number[] }
  const { muted, faint, grid } = inks[theme]
  const categories = (extra as { data?: string[] }).data
  const isCategory = categories !== undefined
  const isCrowded =
    isCategory && categories.length * Math.max(...categories.map(({ length }) => length + 2)) > LABEL_ROOM
  return {
    type: isCategory ? 'category' : 'value',
    name,
    scale: true,
    nameLocation: 'middle',
    nameGap: 28,
    nameTextStyle: { color: muted },
    axisLine: { onZero: false, lineStyle: { color: faint } },
    axisLabel: {
      color: muted,
      hideOverlap: !isCategory,
      ...(isCategory ? { interval: 0, rotate: isCrowded ? 25 : 0 } : { customValues }),
      formatter: isCategory ? undefined : (at: number) => formatNumber(at, 12),
    },
    splitLine: { lineStyle: { color: grid } },
    axisTick: { customValues },
    ...fields,
  } as Axis
}

/** The `extra` of a log axis that just holds `values`; nothing unless they are positive and span a factor of 8. */
export function fittedLog(values: number[]): object {
  const [min, max] = [Math.min(...values) / 1.2, Math.max(...values) * 1.2]
  if (!(min > 0 && max / min >= 8)) return {}
  const ticks = Array.from(
    { length: Math.ceil(Math.log10(max / min)) + 1 },
    (_, at) => at + Math.floor(Math.log10(min)),
  )
    .flatMap((power) => (max / min < 500 ? [1, 2, 5] : [1]).map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= min && tick <= max)
  return { type: 'log', min, max, ticks }
}

const MOST_TICKS = 10

/** The `extra` of a log axis of two or more budgets, or of costs. A few budgets get a tick each. */
export function budgetScale(budgets: number[], areCosts = false): object {
  const [least, most] = [Math.min(...budgets), Math.max(...budgets)]
  const room = Math.max(1.01, (most / least) ** 0.04)
  const round =
    (fittedLog(budgets) as { ticks?: number[] }).ticks ?? [least, most].map((end) => Number(end.toPrecision(3)))
  const [min, max] = [least / room, most * room]
  const ticks = budgets.length <= MOST_TICKS && !areCosts ? budgets : round.filter((tick) => tick >= min && tick <= max)
  return { type: 'log', min, max, ticks }
}
