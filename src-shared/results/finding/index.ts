/** What a run shows, in at most two sentences. The claims of a sentence hold together at the run's confidence level. */
import { formatCount, formatWithError } from '../../base/format'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { ENOUGH_REPLICATIONS } from '../evidence'
import { FEW_WITHOUT_CYCLE, only, type Focus } from '../focus'
import { budgetsOf, distinct, infoOf, rowsAt } from '../selection'
import { costsDiffer } from '../standings'
import { accuracySentence, costCaveat } from './accuracy'
import { biasSentence, laterBias, notableBias } from './bias'
import { coverageOnset, coverageSentence, notableCoverage } from './coverage'
import { sweepFinders } from './sweep'
import { named, opening, percent } from './words'

const NO_TRUTH = 'The true value is unknown, so bias, MSE and coverage are not measured.'
const MOST_WARNINGS = 4

function meanSentence(run: Run, rows: Summary[]): string {
  const sorted = rows.toSorted((a, b) => a.mean! - b.mean!)
  const told = distinct([sorted[0], sorted.at(-1)!]).map(
    (row) => `${formatWithError(row.mean, row.meanSe)} (${row.estimator})`,
  )
  return opening(run, rows[0], `the mean estimate ${told.length > 1 ? 'runs from' : 'is'} ${told.join(' to ')}`)
}

/** The first answers on the chosen figure; the second is what else matters most, if anything does. */
function sentencesOf(run: Run, { figure }: Focus, rows: Summary[], byBudget: Summary[][]): (string | null)[] {
  const last = byBudget.at(-1) ?? rows
  const accuracy = (): string | null => accuracySentence(run, rows, costsDiffer(run, rows))
  if (figure === 'mean' || rows[0].truth === null) return [meanSentence(run, rows), NO_TRUTH]
  if (figure === 'coverage')
    return [coverageSentence(run, rows), coverageOnset(run, byBudget) ?? notableBias(run, rows)]
  if (figure === 'bias')
    return [
      biasSentence(run, rows),
      last[0].budget === rows[0].budget ? (notableCoverage(run, rows) ?? accuracy()) : laterBias(run, last),
    ]
  const ranking = accuracySentence(run, rows, figure === 'cost')
  if (!ranking) return [biasSentence(run, rows), notableCoverage(run, rows)]
  return [
    ranking,
    (figure === 'mse' ? costCaveat(run, rows) : null) ?? notableCoverage(run, rows) ?? notableBias(run, rows),
  ]
}

export function findingOf(run: Run, focus: Focus): string {
  if (run.results.length === 0) return 'No replication has finished yet.'
  const judgedAt = (scenario: number, budget: number | null): Summary[] =>
    only(rowsAt(run, scenario, budget), focus.judged).filter(({ n }) => n >= ENOUGH_REPLICATIONS)
  const scenarios = focus.scenarios
    .map((scenario) => judgedAt(scenario, focus.budget))
    .filter(({ length }) => length > 0)
  if (scenarios.length === 0)
    return `It takes at least ${ENOUGH_REPLICATIONS} replications to judge an estimator; add more.`
  if (focus.scenarios.length > 1) {
    const known = focus.figure === 'mean' ? scenarios : scenarios.filter(([row]) => row.truth !== null)
    return known.length === 0 ? NO_TRUTH : sweepFinders[focus.figure](run, known).join(' ')
  }
  const byBudget = budgetsOf(run)
    .map((budget) => judgedAt(focus.scenarios[0], budget))
    .filter(({ length }) => length > 0)
  return sentencesOf(run, focus, scenarios[0], byBudget).filter(Boolean).join(' ')
}

/** What the finding should be read with. */
export function cautionsOf(run: Run, { scenarios, budget, judged }: Focus): string[] {
  const rows = scenarios.flatMap((scenario) => only(rowsAt(run, scenario, budget), judged))
  if (rows.length === 0) return []
  const failing = rows.filter(
    (row, at) =>
      row.failed > 0 && rows.findIndex((other) => other.failed > 0 && other.estimator === row.estimator) === at,
  )
  const failures = rows.reduce((sum, row) => sum + row.failed, 0)
  const noCycle = rows.reduce((most, row) => Math.max(most, row.noCycle / (row.n + row.failed)), 0)
  const warnings = distinct(scenarios.flatMap((scenario) => infoOf(run, scenario)?.warnings ?? []))
  return [
    run.status !== 'done' &&
      `This rests on the ${formatCount(rows[0].n + rows[0].failed)} replications so far, and may change.`,
    failures > 0 &&
      `Replications failed for ${named(failing)} (${formatCount(failures)} in all); the figures leave those out, and such an estimator is not ranked.`,
    noCycle >= FEW_WITHOUT_CYCLE &&
      `${run.question === 'steady-state' ? 'No cycle' : 'Nothing'} finished within the budget in ${scenarios.length > 1 ? 'up to ' : ''}${percent(noCycle)} of the replications.`,
    ...(scenarios.length > 1 && warnings.length > MOST_WARNINGS
      ? [warnings[0], `The scenarios have ${warnings.length - 1} more warnings; choose one to read its own.`]
      : warnings),
  ].filter((sentence) => sentence !== false)
}
