/** Which estimator has the lowest MSE, at equal budget or at equal cost. */
import type { DiscountedTheory } from '../questions/discounted/theory'
import type { Summary } from '../work/experiment/results'
import type { Run } from '../work/experiment/run'
import { ENOUGH_REPLICATIONS, isClear, jointLevel } from './evidence'
import { infoOf, pairFor } from './selection'

/** Costs that differ by more than this share are never compared at equal budget unasked. */
const FEW_PERCENT = 0.03

export interface Measured {
  value: number
  se: number
}

const rankingOf = (run: Run, scenario: number): Partial<DiscountedTheory> => infoOf(run, scenario)?.theory ?? {}

/** Whether the budget counts steps for some estimators and time for others, so that only events compare them. */
export const countsEvents = (run: Run, scenario: number): boolean =>
  Boolean(infoOf(run, scenario)?.costUnit.includes(' or ') && rankingOf(run, scenario).ranking)

/** The work in one unit of an estimator's cost; NaN if its pilot could not tell. */
export function workRate(run: Run, { scenario, estimator }: Pick<Summary, 'scenario' | 'estimator'>): number {
  if (!countsEvents(run, scenario)) return 1
  const { ranking, budget } = rankingOf(run, scenario)
  return (ranking!.find((row) => row.estimator === estimator)?.events ?? NaN) / budget!
}

export const workOf = (run: Run, row: Summary): number => (row.cost ?? NaN) * workRate(run, row)

/** Whether any of `rows` spends notably more than another; or, being alone, other than its budget. */
export function costsDiffer(run: Run, rows: Summary[]): boolean {
  const spent = rows.length === 1 ? [rows[0].cost ?? NaN, rows[0].budget ?? NaN] : rows.map((row) => workOf(run, row))
  const known = spent.filter((work) => work > 0)
  return Math.max(...known) > (1 + FEW_PERCENT) * Math.min(...known)
}

/** The MSE, or at equal cost work × MSE, which is what the MSE would be in proportion to had all spent alike. */
export const scoreOf = (run: Run, row: Summary, atEqualCost: boolean): number =>
  (row.mse ?? NaN) * (atEqualCost ? workOf(run, row) : 1)

/** One row's score less another's. Errors whose correlation is unknown are added, which bounds that of their sum. */
export function gapOf(run: Run, row: Summary, base: Summary, atEqualCost: boolean): Measured {
  const value = scoreOf(run, row, atEqualCost) - scoreOf(run, base, atEqualCost)
  if (row === base) return { value, se: 0 }
  const se = pairFor(run, row, base.estimator)?.mseSe ?? (row.mseSe ?? NaN) + (base.mseSe ?? NaN)
  if (!atEqualCost) return { value, se }
  // w·m − w'·m' = w'(m − m') + (w − w')m, with w' the smaller of the two.
  const [cheap, dear] = [row, base].sort((a, b) => workOf(run, a) - workOf(run, b))
  const ofCost = (own: Summary): number => own.mse! * (own.costSe ?? 0) * workRate(run, own)
  const extra = workOf(run, dear) - workOf(run, cheap)
  return { value, se: workOf(run, cheap) * se + extra * dear.mseSe! + ofCost(row) + ofCost(base) }
}

export interface Standings {
  /** The lowest, then those that cannot be told from it. */
  leaders: Summary[]
  /** Those clearly above the lowest, nearest first. */
  beaten: Summary[]
}

export function standingsOf(run: Run, rows: Summary[], atEqualCost: boolean): Standings {
  const score = (row: Summary): number => scoreOf(run, row, atEqualCost)
  // An MSE over the replications that did not fail says nothing of those that did.
  const ranked = rows
    .filter((row) => row.failed === 0 && row.n >= ENOUGH_REPLICATIONS && score(row) >= 0)
    .sort((a, b) => score(a) - score(b))
  // The best is picked after looking, so every pair counts as a claim.
  const level = jointLevel(run.confidence, (ranked.length * (ranked.length - 1)) / 2)
  const beaten = ranked.filter((row) => {
    const { value, se } = gapOf(run, row, ranked[0], atEqualCost)
    return isClear({ difference: value, se, n: Math.min(row.n, ranked[0].n), size: score(row) }, level)
  })
  return { leaders: ranked.filter((row) => !beaten.includes(row)), beaten }
}
