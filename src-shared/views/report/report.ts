/** Whole reports, of one run or of a comparison. */
import type { Trace } from '../../questions/contract/question'
import { descriptionOf, rowsAt, rowsOf, scenariosWithResults } from '../../results/selection'
import type { KeptEstimates } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { answersChart } from '../charts/answers'
import type { Chart } from '../charts/chart'
import { chartedScenarios, inScenario } from '../charts/measured'
import { estimatorGroups, overlayCharts } from '../charts/measured/overlay'
import { distributionChart, pathChart, zipChart } from '../charts/measured/replications'
import { code, figure, heading, paragraph, type Block, type Report } from './blocks'
import { comparisonSummary, comparisonTitle, type Comparison } from './comparison'
import { referencesIn } from './references'
import { kindReportOf, summaryOf } from './registry'
import { reproduction } from './reproduction'

/** Single replications of one scenario, at its largest budget; the path is at the smallest. */
export interface Replications {
  scenario: number
  kept: KeptEstimates[]
  trace: Trace | null
}

function replicationCharts(run: Run, { scenario, kept, trace }: Replications): Chart[] {
  const [[row], [{ budget }]] = [rowsAt(run, scenario), rowsOf(run, scenario)]
  return [
    ...distributionChart(run, row, kept, 'light'),
    ...kept.flatMap((estimates) => zipChart(run, row, estimates, 'light')),
    ...(trace ? [pathChart(run, { scenario, budget: budget!, replication: 0 }, trace, 'light')] : []),
  ].map((chart) => inScenario(run, scenario, chart))
}

function chartSection(run: Run, charts: Chart[]): Block[] {
  const [charted, count] = [chartedScenarios(run).length, scenariosWithResults(run).length]
  const limit = `Only the first ${charted} of ${count} scenarios are charted one by one. The tables hold them all, and the window charts any.`
  return charts.length === 0
    ? []
    : [heading('Charts'), ...(count > charted ? [paragraph(limit)] : []), ...charts.map(figure)]
}

export function runReport(run: Run, replications: Replications[]): Report {
  const kind = kindReportOf(run)
  const view = { theme: 'light' } as const
  const description = descriptionOf(run)
  const body = [
    ...(description ? [paragraph(description)] : []),
    ...summaryOf(run),
    ...(run.notes ? [heading('Notes'), paragraph(run.notes)] : []),
    ...chartSection(run, [
      ...[kind.chart(run, view) ?? []].flat(),
      ...(kind.sections.charts?.(run, view) ?? []).flatMap((block) => (block.type === 'chart' ? block.chart : [])),
      ...replications.flatMap((own) => replicationCharts(run, own)),
    ]),
    heading('Method'),
    ...kind.method(run),
  ]
  return { title: run.name, blocks: [...body, ...referencesIn(body), ...reproduction(run)] }
}

export function comparisonReport(comparison: Comparison): Report {
  const { runs } = comparison
  const first = runs.find((run) => run.results.length > 0) ?? runs[0]
  const charts = chartedScenarios(first).flatMap((scenario) =>
    estimatorGroups(runs).flatMap((estimators) => overlayCharts(runs, { scenario, estimators, theme: 'light' })),
  )
  const methods = new Map(
    runs.flatMap((run) => kindReportOf(run).method(run)).map((block) => [JSON.stringify(block), block]),
  )
  const body = [
    ...comparisonSummary(comparison),
    ...chartSection(first, [...charts, ...answersChart(runs, 'light')]),
    heading('Method'),
    paragraph(
      'Each run is set against the first. Where two experiments share random streams, the standard error of a difference allows for the correlation of their replications. Two estimates or analyses are taken as independent, unless they share a seed or a file; then their errors are added.',
    ),
    code(`tare compare ${runs.map(({ id }) => id).join(' ')}`),
    ...methods.values(),
  ]
  return { title: comparisonTitle(comparison), blocks: [...body, ...referencesIn(body), ...runs.flatMap(reproduction)] }
}
