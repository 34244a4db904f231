/** Whole reports, of one run or of a comparison. */
import type { Chart } from '../charts/chart'
import { CHARTED_SCENARIOS, inScenario } from '../charts/measured'
import { estimatorGroups, overlayCharts } from '../charts/measured/overlay'
import { distributionChart, pathChart, zipChart } from '../charts/measured/replications'
import type { Trace } from '../experiment/question'
import type { KeptEstimates } from '../experiment/results'
import type { Run } from '../experiment/run'
import { formatLevel } from '../format'
import { code, figure, heading, list, paragraph, type Block, type Report } from './blocks'
import { comparisonSummary, comparisonTitle, type Comparison } from './comparison/comparison'
import { referencesIn } from './references'
import { kindReportOf } from './registry'
import { rowsAt, scenariosWithResults } from './selection'

/** Single replications of a run's first scenario, at its largest budget; the path is at the smallest. */
export interface Replications {
  kept: KeptEstimates[]
  trace: Trace | null
}

const quoted = (word: string): string => (/^[\w./:=,{}@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)

/** JSON with each list of plain values on one line. */
const designText = (design: unknown): string =>
  JSON.stringify(design, null, 2).replace(/\[\n(?: *(?:"(?:[^"\\\n]|\\.)*"|[\w.+-]+),?\n)+ *\]/g, (items) =>
    items.replace(/,\n */g, ', ').replace(/\n */g, ''),
  )

function reproduction(run: Run): Block[] {
  const facts = {
    Started: run.created,
    Status: run.status,
    Seed: run.seed,
    Generator: run.generator,
    'Confidence level': formatLevel(run.confidence),
    Versions: `Tare ${run.tareVersion}, engine ${run.engineVersion}`,
    Tags: run.tags.join(', '),
  }
  return [
    heading(`How to reproduce run ${run.id}`),
    list(Object.entries(facts).flatMap(([name, value]) => (value ? [`${name}: ${value}`] : []))),
    code(['tare', ...kindReportOf(run).command(run)].map(quoted).join(' ')),
    paragraph(run.kind === 'experiment' ? 'Save this as design.json:' : 'The design:'),
    code(designText(run.design)),
  ]
}

function replicationCharts(run: Run, { kept, trace }: Replications): Chart[] {
  const [first] = run.results
  if (!first) return []
  const [row] = rowsAt(run, first.scenario)
  return [
    ...distributionChart(run, row, kept, 'light'),
    ...kept.flatMap((estimates) => zipChart(run, row, estimates, 'light')),
    ...(trace ? [pathChart(run, first, 0, trace, 'light')] : []),
  ].map((chart) => inScenario(run, first.scenario, chart))
}

function chartSection(run: Run, charts: Chart[]): Block[] {
  const count = scenariosWithResults(run).length
  const limit = `The first ${CHARTED_SCENARIOS} of ${count} scenarios are charted one by one; the tables hold them all.`
  return charts.length === 0
    ? []
    : [heading('Charts'), ...(count > CHARTED_SCENARIOS ? [paragraph(limit)] : []), ...charts.map(figure)]
}

export function runReport(run: Run, replications: Replications): Report {
  const kind = kindReportOf(run)
  const body = [
    ...kind.summary(run),
    ...(run.notes ? [heading('Notes'), paragraph(run.notes)] : []),
    ...chartSection(run, [...kind.charts(run, 'light'), ...replicationCharts(run, replications)]),
    heading('Method'),
    ...kind.method(run),
  ]
  return { title: run.name, blocks: [...body, ...referencesIn(body), ...reproduction(run)] }
}

export function comparisonReport(comparison: Comparison): Report {
  const { runs } = comparison
  const first = runs.find((run) => run.results.length > 0) ?? runs[0]
  const charts = scenariosWithResults(first)
    .slice(0, CHARTED_SCENARIOS)
    .flatMap((scenario) =>
      estimatorGroups(runs).flatMap((estimators) => overlayCharts(runs, { scenario, estimators, theme: 'light' })),
    )
  const methods = new Map(
    runs.flatMap((run) => kindReportOf(run).method(run)).map((block) => [JSON.stringify(block), block]),
  )
  const body = [
    ...comparisonSummary(comparison),
    ...chartSection(first, charts),
    heading('Method'),
    paragraph(
      'Each run is set against the first. Where two share random streams, the standard error of a difference allows for the correlation of their replications.',
    ),
    code(`tare compare ${runs.map(({ id }) => id).join(' ')}`),
    ...methods.values(),
  ]
  return { title: comparisonTitle(comparison), blocks: [...body, ...referencesIn(body), ...runs.flatMap(reproduction)] }
}
