/** A run's results in plain sentences. Each sentence's claims hold together at the run's confidence level. */
import { formatCount, formatLevel, formatList, formatNumber, formatPercent, formatWithError } from '../base/format'
import { wilsonInterval } from '../math/statistics/quantiles'
import type { Summary } from '../work/experiment/results'
import type { Run } from '../work/experiment/run'
import { ENOUGH_REPLICATIONS, isClear, jointLevel, margin } from './evidence'
import { atBudget, costUnitOf, pairFor, rowsAt } from './selection'

const named = (rows: Summary[], detail?: (row: Summary) => string): string =>
  formatList(rows.map((row) => (detail ? `${row.estimator} (${detail(row)})` : row.estimator)))

function accuracy(run: Run, rows: Summary[]): string[] {
  // An MSE over the replications that did not fail says nothing of those that did.
  const [best, ...others] = rows
    .filter(({ failed, mse }) => failed === 0 && mse !== null)
    .sort((a, b) => a.mse! - b.mse!)
  if (!best) return []
  const mse = formatWithError(best.mse, best.mseSe)
  if (others.length === 0) return [`The mean squared error (MSE) of ${best.estimator}${atBudget(run, best)} is ${mse}.`]
  // The best is picked after looking, so every pair counts as a claim.
  const level = jointLevel(run.confidence, (others.length * (others.length + 1)) / 2)
  const beaten = others.filter((row) => {
    const pair = pairFor(run, row, best.estimator)
    // Without pairs the correlation is unknown; the sum of the errors bounds that of the difference.
    const se = pair ? pair.mseSe : row.mseSe! + best.mseSe!
    return isClear(
      { difference: row.mse! - best.mse!, se, n: pair?.n ?? Math.min(row.n, best.n), size: row.mse! },
      level,
    )
  })
  const tied = others.filter((row) => !beaten.includes(row))
  const lowest = `mean squared error (MSE)${atBudget(run, best)} is that of ${best.estimator}, ${mse}`
  if (tied.length === 0)
    return [`The lowest ${lowest}: clearly below ${others.length > 1 ? 'every other' : named(others)}.`]
  const below = beaten.length > 0 ? ` It is clearly below ${named(beaten)}.` : ''
  return [`The lowest measured ${lowest}, but these replications cannot tell it from ${named(tied)}.${below}`]
}

function bias(run: Run, rows: Summary[]): string[] {
  const level = jointLevel(run.confidence, rows.length)
  const biased = rows.filter((row) =>
    isClear({ difference: row.bias, se: row.biasSe, n: row.n, size: row.truth! }, level),
  )
  const rest = rows.filter((row) => !biased.includes(row))
  const bound = Math.max(...rest.map((row) => Math.abs(row.bias!) + margin(row.biasSe, row.n, level)!))
  return [
    biased.length > 0 && `Bias shows in ${named(biased, (row) => formatWithError(row.bias, row.biasSe))}.`,
    rest.length > 0 &&
      `No bias shows in ${named(rest)}, though one up to about ${formatNumber(bound, 2)} could hide in the noise.`,
  ].filter((sentence) => sentence !== false)
}

function coverage({ confidence }: Run, rows: Summary[]): string[] {
  const judged = rows.filter((row) => row.coverage !== null && row.intervals >= ENOUGH_REPLICATIONS)
  const level = jointLevel(confidence, judged.length)
  const short = judged.filter(
    (row) => wilsonInterval(Math.round(row.coverage! * row.intervals), row.intervals, level)[1] < confidence,
  )
  if (short.length === 0) return []
  const shares = short.map((row) => row.coverage!)
  const range = `${formatPercent(Math.min(...shares))} to ${formatPercent(Math.max(...shares))}`
  const culprits =
    short.length > 2 && short.length === rows.length
      ? `every estimator (${range})`
      : named(short, (row) => formatPercent(row.coverage))
  return [`The ${formatLevel(confidence)} intervals cover too rarely for ${culprits}.`]
}

function cautions(run: Run, rows: Summary[]): string[] {
  const failing = rows.filter((row) => row.failed > 0)
  const costly = rows.filter((row) => row.budget && row.overshoot! > 0.01 * row.budget)
  const noCycle = Math.max(...rows.map((row) => row.noCycle))
  return [
    failing.length > 0 &&
      `Replications failed for ${named(failing, (row) => formatCount(row.failed))}; the figures leave those out, and such an estimator is not ranked.`,
    costUnitOf(run, rows[0].scenario).includes(' or ') &&
      'The budget counts steps for some estimators and time for others, so see the ranking at equal work too.',
    noCycle > 0 && `No cycle finished within the budget in ${formatCount(noCycle)} of the replications.`,
    costly.length > 0 &&
      `The mean cost passes the budget for ${named(costly, (row) => `by ${formatPercent(row.overshoot! / row.budget!)}`)}, so see cost × MSE too.`,
  ].filter((sentence) => sentence !== false)
}

function verdict(run: Run, rows: Summary[]): string[] {
  const judged = rows.filter(({ n }) => n >= ENOUGH_REPLICATIONS)
  if (judged.length === 0)
    return [`It takes at least ${ENOUGH_REPLICATIONS} replications to judge an estimator; add more.`]
  if (judged[0].truth !== null) return [...accuracy(run, judged), ...bias(run, judged), ...coverage(run, judged)]
  const means = named(judged, (row) => formatWithError(row.mean, row.meanSe))
  return [
    `The true value is unknown, so bias, MSE and coverage are not measured. The means${atBudget(run, rows[0])} are: ${means}.`,
  ]
}

/** For one scenario at one budget: by default the largest. */
export function findingOf(run: Run, scenario: number, budget?: number | null): string[] {
  const rows = rowsAt(run, scenario, budget)
  if (rows.length === 0) return ['No replication has finished yet.']
  const partial = `This rests on the ${formatCount(rows[0].n + rows[0].failed)} replications so far, and may change.`
  return [...verdict(run, rows), ...cautions(run, rows), ...(run.status === 'done' ? [] : [partial])]
}
