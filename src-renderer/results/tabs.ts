/** How the tables and charts of an experiment or a study are shared out among tabs. */
import type { Theme } from '../../src-shared/views/charts/chart'
import { expansionCharts } from '../../src-shared/views/charts/measured'
import { measureCharts } from '../../src-shared/views/charts/measured/figures'
import { heatMap } from '../../src-shared/views/charts/measured/heat-map'
import { besidePublished } from '../../src-shared/views/report/beside-published'
import { figure, paragraph, type Block } from '../../src-shared/views/report/blocks'
import { referencesIn } from '../../src-shared/views/report/references'
import { kindReportOf } from '../../src-shared/views/report/registry'
import { reproduction } from '../../src-shared/views/report/reproduction'
import { accuracyTable, intervalsTable, pairsTable } from '../../src-shared/views/report/tables'
import type { Summary } from '../../src-shared/work/experiment/results'
import { isExperimentRun, type Run } from '../../src-shared/work/experiment/run'

interface View {
  scenario: number
  budget?: number
  /** Those that the tables show. */
  rows: Summary[]
  baseline: string
  theme: Theme
}

/** These two tabs ask the workbench for more, so each has a component in place of blocks. */
export const REPLICATIONS = 'Replications'
export const ADVICE = 'What theory advises'
export const USE_BASELINE = ['Expansions', 'Differences']

const measured = (run: Run, { scenario, theme }: View, ids: string[]): Block[] =>
  measureCharts(run, scenario, theme)
    .filter(({ id }) => ids.includes(id))
    .map(figure)

const contents: Record<string, (run: Run, view: View) => Block[]> = {
  Summary(run, view) {
    const againstTheory = expansionCharts(run, view).filter(({ id }) => id === 'theory-mse')
    return [
      accuracyTable(run, view.rows),
      ...measured(run, view, ['mean', 'bias']),
      ...(againstTheory.length > 0 ? againstTheory.map(figure) : measured(run, view, ['mse'])),
      ...heatMap(run, view.theme, view.budget).map(figure),
      ...besidePublished(run)(view.scenario),
    ]
  },
  Expansions(run, view) {
    const charts = expansionCharts(run, view)
    return charts.length > 0 ? charts.map(figure) : [paragraph('Theory has no expansion to draw for this design.')]
  },
  'Variance and MSE': (run, view) => measured(run, view, ['variance', 'mse']),
  'Coverage and cost': (run, view) => [
    ...measured(run, view, ['coverage', 'efficiency']),
    intervalsTable(run, view.rows),
  ],
  Differences: (run, { rows, baseline }) => [pairsTable(run, rows, baseline)],
  Method(run) {
    const method = kindReportOf(run).method(run)
    return [...method, ...referencesIn(method), ...reproduction(run)]
  },
}

export function tabsOf(run: Run): string[] {
  const ifExperiment = (...tabs: string[]): string[] => (isExperimentRun(run) ? tabs : [])
  return [
    'Summary',
    ...ifExperiment('Expansions'),
    'Variance and MSE',
    'Coverage and cost',
    ...(run.pairs.length > 0 ? ['Differences'] : []),
    ...ifExperiment(REPLICATIONS, ADVICE),
    'Method',
  ]
}

export const blocksOf = (tab: string, run: Run, view: View): Block[] => contents[tab](run, view)
