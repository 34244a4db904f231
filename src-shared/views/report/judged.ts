/** What experiments and studies made elsewhere share: both judge estimators over replications. */
import { formatCount, formatLevel, formatNumber, formatPercent } from '../../base/format'
import { cautionsOf, findingOf } from '../../results/finding'
import { focusOf, only, type Focus } from '../../results/focus'
import {
  budgetsOf,
  costUnitOf,
  distinct,
  rowsAt,
  rowsOf,
  scenarioLabel,
  scenariosWithResults,
} from '../../results/selection'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { chartedScenarios, inScenario, scenarioCharts, sweepCharts } from '../charts/measured'
import { mainChart } from '../charts/measured/expansions'
import { studyTable } from './analysis/study-table'
import { besidePublished } from './beside-published'
import { errorCell, figure, heading, list, numberCell, paragraph, shownBy, table } from './blocks'
import type { Block, Cell, KindReport, View } from './blocks'
import { accuracyTable, factsOf, glanceTable, intervalsTable, pairsTable } from './tables'

/** As many columns as fit across a page. */
const MOST_BUDGETS = 6

const BY_BUDGET: Record<Focus['figure'], [name: string, cell: (row: Summary) => Cell]> = {
  mse: ['MSE', (row) => errorCell(row.mse, row.mseSe)],
  cost: ['Cost × MSE', (row) => errorCell(row.costMse, row.costMseSe)],
  bias: ['Bias', (row) => errorCell(row.bias, row.biasSe)],
  coverage: ['Coverage', (row) => numberCell(row.coverage, formatPercent(row.coverage))],
  mean: ['Mean', (row) => errorCell(row.mean, row.meanSe)],
}

function byBudget(run: Run, { scenarios: [scenario], figure, judged }: Focus): Block[] {
  const all = budgetsOf(run)
  const budgets = all.filter((_, at) => (all.length - 1 - at) % Math.ceil(all.length / MOST_BUDGETS) === 0)
  if (budgets.length < 2) return []
  const [name, cell] = BY_BUDGET[figure]
  const rows = judged.map((estimator) => [
    estimator,
    ...budgets.flatMap((budget) => only(rowsAt(run, scenario, budget), [estimator]).map(cell)),
  ])
  return [
    table(
      `${name} by budget, in ${costUnitOf(run, scenario)}`,
      ['Estimator', ...budgets.map((budget) => formatNumber(budget, 6))],
      rows,
    ),
  ]
}

function results(run: Run, view: View): Block[] {
  const focus = focusOf(run, view)
  const rows = focus.scenarios.flatMap((scenario) => only(rowsAt(run, scenario, focus.budget), focus.judged))
  if (rows.length === 0) return []
  const size = `Each figure is from ${formatCount(rows[0].n + rows[0].failed)} replications.`
  if (focus.scenarios.length > 1) return shownBy(size, glanceTable(run, rows))
  const [published, ...note] = besidePublished(run, focus.judged)(focus.scenarios[0])
  const second = published ? [published] : byBudget(run, focus)
  return [...shownBy(`${factsOf(run, focus.scenarios[0])} ${size}`, glanceTable(run, rows), ...second), ...note]
}

/** Every figure of some rows of one scenario. */
export function fullTables(run: Run, rows: Summary[], baseline: string): Block[] {
  return [
    accuracyTable(run, rows),
    intervalsTable(run, rows),
    studyTable(run, rows),
    pairsTable(run, rows, baseline),
  ].filter((own) => own.rows.length > 0)
}

/** Gives each scenario of a sweep a heading. */
export const byScenario = (run: Run, scenarios: number[], blocksOf: (scenario: number) => Block[]): Block[] =>
  scenarios.flatMap((scenario) => [
    ...(scenarioLabel(run, scenario) ? [heading(scenarioLabel(run, scenario))] : []),
    ...blocksOf(scenario),
  ])

/** `more` adds to each scenario's tables. */
export function allTables(run: Run, view: View, more: (focus: Focus) => Block[] = () => []): Block[] {
  const whole = focusOf(run, view)
  const published = besidePublished(run, whole.judged)
  return byScenario(run, scenariosWithResults(run), (scenario) => {
    const focus = { ...whole, scenarios: [scenario] }
    const isOnPageOne = whole.scenarios.length === 1 && whole.scenarios[0] === scenario
    const cautions = isOnPageOne ? [] : cautionsOf(run, focus)
    return [
      ...(isOnPageOne ? [] : [paragraph(findingOf(run, focus))]),
      ...(cautions.length > 0 ? [list(cautions)] : []),
      ...shownBy(factsOf(run, scenario), ...fullTables(run, only(rowsOf(run, scenario), focus.judged), focus.baseline)),
      ...published(scenario),
      ...more(focus),
    ]
  })
}

function charts(run: Run, view: View): Block[] {
  const focus = focusOf(run, view)
  const [charted, count] = [chartedScenarios(run), scenariosWithResults(run).length]
  const limit = `Only the first ${charted.length} of ${count} scenarios are charted one by one. The tables hold them all, and the window charts any.`
  // Those of the first page come first, and so keep their colours.
  const shown = distinct([...focus.shown, ...focus.judged])
  const ofScenario = (scenario: number): Block[] => {
    const own = { ...focus, scenarios: [scenario], shown }
    const scaled = (['mse', 'bias'] as const).flatMap((figure) => mainChart(run, { ...own, figure }, view.theme) ?? [])
    return [...scaled.filter(({ id }) => id === 'expansions'), ...scenarioCharts(run, scenario, shown, view.theme)].map(
      (chart) => figure(inScenario(run, scenario, chart)),
    )
  }
  return [
    ...(count > charted.length ? [paragraph(limit)] : []),
    ...sweepCharts(run, { ...focus, shown }, view.theme).map(figure),
    ...charted.flatMap(ofScenario),
  ]
}

export const judged = {
  answer: (run, view) => findingOf(run, focusOf(run, view)),
  warnings: (run, view) => cautionsOf(run, focusOf(run, view)),
  chart: (run, view) => mainChart(run, focusOf(run, view), view.theme),
  sections: { results, tables: (run, view) => allTables(run, view), charts },
} satisfies Partial<KindReport>

export const judgedMethod = (run: Run): Block =>
  paragraph(
    'Bias, variance, MSE and coverage are measured over the replications, each with its Monte Carlo standard error ' +
      '(Morris, White and Crowther 2019). A failed replication is counted and never redrawn. Intervals in tables and ' +
      `charts are at ${formatLevel(run.confidence)} each; the claims in a sentence of the answer hold at that level ` +
      "together, by Bonferroni's inequality. All rest on a normal approximation, which heavy tails can spoil.",
  )
