/** A reader's choices, with the defaults that answer the experiment's own question. */
import type { Summary } from '../work/experiment/results'
import type { Run } from '../work/experiment/run'
import type { Choices } from './choices'
import {
  budgetsOf,
  defaultBaseline,
  descriptionOf,
  estimatorsOf,
  processorsOf,
  rowsAt,
  scenariosWithResults,
} from './selection'
import { costsDiffer, countsEvents, standingsOf } from './standings'

export type Figure = NonNullable<Choices['figure']>

/** More colours than this cannot be told apart at a glance. */
export const MOST_COLORED = 5
/** Where more replications than this finish no cycle, the bias is that of the convention for them. */
export const FEW_WITHOUT_CYCLE = 0.01

export interface Focus {
  figure: Figure
  /** One, or all of a sweep. */
  scenarios: number[]
  /** Null for a study made elsewhere. */
  budget: number | null
  baseline: string
  /** Those that are drawn. */
  shown: string[]
  /** Those that the sentences weigh: all, until the reader chooses. */
  judged: string[]
}

export const only = (rows: Summary[], estimators: string[]): Summary[] =>
  rows.filter((row) => estimators.includes(row.estimator))

/** The figures that this run has measured. */
export function figuresOf(run: Run): Figure[] {
  if (run.results.every((row) => row.truth === null)) return ['mean']
  const hasCosts = run.results.some((row) => row.overshoot || countsEvents(run, row.scenario))
  const hasIntervals = run.results.some((row) => row.coverage !== null)
  return ['mse', ...(hasCosts ? ['cost' as const] : []), 'bias', ...(hasIntervals ? ['coverage' as const] : [])]
}

/** The sentence of the description that ends in a question mark, if there is one. */
export const ownQuestion = (run: Run): string | undefined =>
  descriptionOf(run)
    ?.split(/(?<=[.?!])\s+/)
    .find((sentence) => sentence.endsWith('?'))

function askedFigure(run: Run, scenario: number): Figure {
  const question = ownQuestion(run) ?? ''
  if (/\b(MSE|error|price|precis)/i.test(question)) return 'mse'
  if (/\bcover/i.test(question) || processorsOf(run, scenario) > 1) return 'coverage'
  return /bias/i.test(question) ? 'bias' : 'mse'
}

/** Bias matters most in short runs, and the other figures are judged where the estimators have settled. */
function defaultBudget(run: Run, scenarios: number[], figure: Figure): number | undefined {
  const hasCycles = (budget: number): boolean =>
    scenarios.every((scenario) =>
      rowsAt(run, scenario, budget).every(({ noCycle, n }) => noCycle < FEW_WITHOUT_CYCLE * n),
    )
  const isFair = (budget: number): boolean => run.question !== 'steady-state' || hasCycles(budget)
  return (figure === 'bias' ? budgetsOf(run).find(isFair) : undefined) ?? budgetsOf(run).at(-1)
}

/** The `first`, then each time the one farthest from all so far, in mean and MSE at the last budget. */
function mostDifferent(run: Run, scenario: number, first: string[]): string[] {
  const all = estimatorsOf(run)
  if (all.length <= MOST_COLORED) return all
  const last = rowsAt(run, scenario)
  const places = (['mean', 'mse'] as const).map((figure) => {
    const values = last.flatMap((row) => row[figure] ?? [])
    const range = Math.max(...values) - Math.min(...values)
    return new Map(last.map((row) => [row.estimator, (row[figure] ?? NaN) / range]))
  })
  const distance = (a: string, b: string): number =>
    Math.hypot(...places.map((place) => place.get(a)! - place.get(b)! || 0))
  const picked = new Set(first)
  const gap = (name: string): number => Math.min(...[...picked].map((other) => distance(name, other)))
  while (picked.size < MOST_COLORED)
    picked.add(all.filter((name) => !picked.has(name)).reduce((a, b) => (gap(b) > gap(a) ? b : a)))
  return all.filter((name) => picked.has(name))
}

/** The best and the worst on a figure, of whom the finding speaks. */
function extremesOf(run: Run, rows: Summary[], figure: Figure): string[] {
  const { leaders, beaten } = standingsOf(run, rows, figure === 'cost')
  const ranked =
    figure === 'bias' ? rows.toSorted((a, b) => Math.abs(a.bias!) - Math.abs(b.bias!)) : [...leaders, ...beaten]
  return [...ranked.slice(0, 1), ...ranked.slice(-1)].map((row) => row.estimator)
}

export function focusOf(run: Run, choices: Choices = {}): Focus {
  const among = <T>(known: T[], choice?: T): T | undefined => known.find((value) => value === choice)
  const [all, every, figures] = [estimatorsOf(run), scenariosWithResults(run), figuresOf(run)]
  const scenarios = every.includes(choices.scenario!) ? [choices.scenario!] : every
  const chosen = (choices.estimators ?? []).filter((name) => all.includes(name))
  const judged = chosen.length > 0 ? chosen : all
  const baseline = among(judged, choices.baseline) ?? among(judged, defaultBaseline(run)) ?? judged[0]
  const wanted = among(figures, choices.figure) ?? among(figures, askedFigure(run, scenarios[0])) ?? figures[0]
  const budget = among(budgetsOf(run), choices.budget) ?? defaultBudget(run, scenarios, wanted) ?? null
  const isUnfair =
    wanted === 'mse' &&
    choices.figure !== 'mse' &&
    figures.includes('cost') &&
    scenarios.some((scenario) => costsDiffer(run, only(rowsAt(run, scenario, budget), judged)))
  const figure = isUnfair ? 'cost' : wanted
  const named = [baseline, ...extremesOf(run, rowsAt(run, scenarios[0], budget), figure)]
  const shown = chosen.length > 0 ? chosen : mostDifferent(run, scenarios[0], named)
  return { figure, scenarios, budget, baseline, shown, judged }
}
