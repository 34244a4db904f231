import { formatLevel, formatNumber, formatPercent } from '../../base/format'
import { wilsonInterval } from '../../math/statistics/quantiles'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { ENOUGH_REPLICATIONS, jointLevel } from '../evidence'
import { named, opening } from './words'

/** Intervals fall short once they miss half as often again as promised: below 92.5% for 95%. */
const TOLERATED_MISSES = 1.5

export const withIntervals = (rows: Summary[]): Summary[] =>
  rows.filter((row) => row.coverage !== null && row.intervals >= ENOUGH_REPLICATIONS)

/** Those whose coverage is both clearly and materially below the level, the worst first. */
export function fallingShort({ confidence }: Run, rows: Summary[]): Summary[] {
  const judged = withIntervals(rows)
  const level = jointLevel(confidence, judged.length)
  return judged
    .filter(
      ({ coverage, intervals }) =>
        1 - coverage! > TOLERATED_MISSES * (1 - confidence) &&
        wilsonInterval(Math.round(coverage! * intervals), intervals, level)[1] < confidence,
    )
    .sort((a, b) => a.coverage! - b.coverage!)
}

export function coverageRange(rows: Summary[]): string {
  const shares = rows.map((row) => row.coverage!).sort((a, b) => a - b)
  return [...new Set([shares[0], shares.at(-1)].map((share) => formatPercent(share, 0)))].join(' to ')
}

function shortClause(run: Run, rows: Summary[], short: Summary[]): string {
  const whose = short.length > 1 && short.length === rows.length ? '' : ` of ${named(short)}`
  return `${formatLevel(run.confidence)} intervals${whose} cover too rarely: ${coverageRange(short)} of the time`
}

/** To follow a sentence on another figure. */
export function notableCoverage(run: Run, rows: Summary[]): string | null {
  const short = fallingShort(run, rows)
  return short.length === 0 ? null : `The ${shortClause(run, rows, short)}.`
}

export function coverageSentence(run: Run, rows: Summary[]): string {
  const [judged, short] = [withIntervals(rows), fallingShort(run, rows)]
  if (judged.length === 0) return opening(run, rows[0], 'there are too few intervals to judge')
  const fine = `${formatLevel(run.confidence)} intervals cover ${coverageRange(judged)} of the time, which shows no shortfall that matters`
  return opening(run, rows[0], `the ${short.length > 0 ? shortClause(run, rows, short) : fine}`)
}

/** The budget from which each estimator's intervals stop falling short. `byBudget` is ascending. */
export function coverageOnset(run: Run, byBudget: Summary[][]): string | null {
  const short = byBudget.map((rows) => fallingShort(run, rows).map((row) => row.estimator))
  if (byBudget.length < 2 || short.flat().length === 0) return null
  const onsets = withIntervals(byBudget.at(-1)!).map((row) => ({
    row,
    at: 1 + short.findLastIndex((names) => names.includes(row.estimator)),
  }))
  const [first, second] = byBudget.flatMap(([{ budget }], at) => {
    const rows = onsets.filter((onset) => onset.at === at).map(({ row }) => row)
    return rows.length === 0 ? [] : { names: named(rows), from: formatNumber(budget, 6) }
  })
  if (!first) return null
  const others = second ? `, and those of ${second.names} from ${second.from}` : ''
  return `Those of ${first.names} show no shortfall from a budget of ${first.from} on${others}.`
}
