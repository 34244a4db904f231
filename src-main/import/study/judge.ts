/** One scenario of a study, summarized as Tare's own experiments are. */
import { normalCritical } from '../../../src-shared/math/statistics/quantiles'
import type { StudyOptions } from '../../../src-shared/work/analysis/reading'
import type { ScenarioInfo } from '../../../src-shared/work/experiment/results'
import type { Run } from '../../../src-shared/work/experiment/run'
import { summarize } from '../../../src-shared/work/experiment/summary'
import { tallyOf, type Outcomes } from '../../../src-shared/work/experiment/tally'
import type { Numbers } from '../numbers'

interface Estimates {
  values: Numbers
  ses: Numbers
  /** The row of each data set. */
  rows: Map<string, number>
}

export interface Group {
  parameters: Record<string, string | number>
  truth: number
  methods: Map<string, Estimates>
}

function outcomesOf({ values, ses }: Estimates, z: number, order?: number[]): Outcomes {
  const pick = (all: Numbers): Float64Array =>
    order ? Float64Array.from(order, (row) => (row < 0 ? NaN : all.at(row))) : all.values
  const [estimates, errors] = [pick(values), pick(ses)]
  return {
    values: estimates,
    lows: estimates.map((value, i) => value - z * errors[i]),
    highs: estimates.map((value, i) => value + z * errors[i]),
    costs: estimates.map(() => NaN),
    empties: estimates.map(() => 0),
  }
}

export function judge(
  { parameters, truth: value, methods }: Group,
  index: number,
  { estimate, confidence }: StudyOptions,
): Pick<Run, 'results' | 'pairs'> & { scenario: ScenarioInfo } {
  const truth = { value, se: 0, source: 'given' } as const
  const quantity = /^est(imate)?$/i.test(estimate) ? 'value' : estimate
  const z = normalCritical(confidence)
  const layout = { scenario: index, budgets: [null], truth, confidence }
  const results = [...methods].flatMap(
    ([name, estimates]) =>
      summarize(tallyOf([outcomesOf(estimates, z)], value), { ...layout, estimators: [name] }).results,
  )
  const all = [...methods.values()]
  const isPaired = all.every(({ rows, values }) => rows.size === values.length)
  const dataSets = isPaired ? [...new Set(all.flatMap(({ rows }) => [...rows.keys()]))] : []
  const aligned = all.map((estimates) =>
    outcomesOf(
      estimates,
      z,
      dataSets.map((name) => estimates.rows.get(name) ?? -1),
    ),
  )
  const pairs = isPaired ? summarize(tallyOf(aligned, value), { ...layout, estimators: [...methods.keys()] }).pairs : []
  const warnings = results.flatMap(({ estimator, n, failed, intervals }) => [
    ...(failed > 0 ? [`${estimator} has no estimate in ${failed} of ${n + failed} rows; they count as failures.`] : []),
    ...(intervals > 0 && intervals < n
      ? [`${estimator} has no standard error for ${n - intervals} of ${n} estimates; its coverage leaves them out.`]
      : []),
  ])
  const most = Math.max(...all.map(({ values }) => values.length))
  for (const [name, { values }] of methods) {
    if (values.length < most / 2)
      warnings.push(`"${name}" has few rows, ${values.length} against ${most}; check that it is not a misspelt method.`)
  }
  if (!isPaired && all.some(({ rows }) => rows.size > 0))
    warnings.push(
      'A data set occurs twice for one method, so methods are not compared in pairs. If the rows are of several scenarios, part them with --by.',
    )
  return {
    results,
    pairs,
    scenario: { index, parameters, quantity, costUnit: '', facts: [], warnings, truth, theory: null },
  }
}
