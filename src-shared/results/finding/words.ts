import { formatList, formatNumber } from '../../base/format'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { budgetText } from '../selection'

/** A sentence stops being read past this many names. */
const MOST_NAMED = 3

export const someOf = (names: string[], noun = 'others'): string =>
  formatList(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} ${noun}`] : names,
  )

export const named = (rows: Summary[]): string => someOf(rows.map((row) => row.estimator))

/** To three digits, however large. */
export const formatRounded = (value: number): string => formatNumber(Number(value.toPrecision(3)))

export const percent = (share: number): string => `${formatNumber(100 * share, 2)}%`

/** Of a ratio above 1. */
export const higher = (ratio: number): string =>
  ratio < 2
    ? `${percent(ratio - 1)} higher`
    : Number.isFinite(ratio)
      ? `${formatNumber(ratio, 2)} times as high`
      : 'higher'

/** A sentence that opens with the budget, where there is one. `rest` may start with a name, so it keeps its case. */
export const opening = (run: Run, { scenario, budget }: Summary, rest: string): string =>
  `${budget === null ? 'In this study' : `At a budget of ${budgetText(run, scenario, budget)}`}, ${rest}.`
