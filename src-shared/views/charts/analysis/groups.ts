import { formatCount, formatInterval, formatLevel, formatToPrecision } from '../../../base/format'
import { recommendedOf, type Answer } from '../../../work/analysis/analysis'
import { sideOf, valuesOf, type GroupedRun } from '../../../work/analysis/groups'
import type { Chart, Theme } from '../chart'
import { intervalPlot, type IntervalRow } from '../interval-plot'
import { inks } from '../style'

/** More rows than this could not be labelled. */
const MOST_ROWS = 20

function rowOf(label: string, { estimate, se, low, high }: Omit<Answer, 'estimator' | 'cut'>): IntervalRow {
  const text = `${formatToPrecision(estimate, se)}${low === null ? '' : `  (${formatInterval(low, high)})`}`
  return { label, value: estimate ?? NaN, low, high, text }
}

/** Of many rows, the least and the greatest. */
function plotOf(rows: IntervalRow[], caption: string): Pick<Chart, 'caption' | 'table'> & { rows: IntervalRow[] } {
  const table = {
    columns: ['group', 'estimate', 'low', 'high'],
    rows: rows.map(({ label, value, low, high }) => [label, value, low, high]),
  }
  if (rows.length <= MOST_ROWS) return { rows, caption, table }
  const [sorted, half] = [rows.toSorted((a, b) => a.value - b.value), MOST_ROWS / 2]
  return {
    rows: [...sorted.slice(0, half), ...sorted.slice(-half)],
    caption: `${caption} These are the ${half} least and the ${half} greatest of ${formatCount(rows.length)}.`,
    table,
  }
}

function groupsChart({ outcome, confidence }: GroupedRun, theme: Theme, value: string | null): Chart {
  const groups = outcome.groups.filter((group) => !outcome.by || group.value === value)
  const { rows, ...parts } = plotOf(
    groups.map(({ level, name, figures }) => rowOf(level ?? name, recommendedOf(figures))),
    `Each answer with its ${formatLevel(confidence)} interval.`,
  )
  const axisName = outcome.by ? `The ${groups[0].figures.quantity}` : 'Mean, each in its own unit'
  return { id: 'groups', title: 'The answer in each group', ...parts, ...intervalPlot({ rows, axisName }, theme) }
}

/** Null if there is only one group. */
function differencesChart(run: GroupedRun, theme: Theme, value: string | null): Chart | null {
  const { by, groups } = run.outcome
  const differences = run.outcome.differences.filter((difference) => difference.value === value)
  if (differences.length === 0) return null
  const { rows, ...parts } = plotOf(
    differences.map((difference) => ({
      ...rowOf(difference.group, difference),
      ...(sideOf(difference) === 'not clearly different' && { color: inks[theme].muted }),
    })),
    `Each with its ${formatLevel(run.confidence)} interval. One that crosses the dashed line is grey: it may be chance.`,
  )
  const { baseline } = differences[0]
  const quantity = by ? groups.find((group) => group.value === value)!.figures.quantity : 'mean'
  const axisName = `Difference in the ${quantity}`
  return {
    id: 'differences',
    title: `Differences from ${by ? `${by} ` : ''}${baseline}`,
    ...parts,
    ...intervalPlot({ rows, axisName, reference: { at: 0, label: baseline } }, theme),
  }
}

/** The differences between levels come first. Values may be unlike quantities, so they are first set side by side. */
export function groupCharts(run: GroupedRun, theme: Theme, value = valuesOf(run.outcome)[0]): Chart[] {
  const charts = [groupsChart(run, theme, value), differencesChart(run, theme, value) ?? []].flat()
  return run.outcome.by ? charts.reverse() : charts
}
