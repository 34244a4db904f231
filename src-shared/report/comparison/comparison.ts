import type { Run } from '../../experiment/run'
import { formatInterval, formatLevel, formatNumber, formatValue, formatWithError } from '../../format'
import { errorCell, heading, list, numberCell, paragraph, table, type Block, type Cell } from '../blocks'
import { ENOUGH_REPLICATIONS, isClear, jointLevel } from '../evidence'
import { kindReportOf } from '../registry'
import { costUnitOf, distinct, quantityOf, scenarioLabel } from '../selection'
import { designDifferences, type DesignDifference } from './designs'
import { differencesOf, type Difference, type Gap, type KeptOf } from './differences'

export interface Comparison {
  /** The first is the baseline, and sets the confidence level. */
  runs: Run[]
  designs: DesignDifference[]
  differences: Difference[]
}

export const compareRuns = (runs: Run[], keptOf: KeptOf): Comparison => ({
  runs,
  designs: designDifferences(runs),
  differences: differencesOf(runs, keptOf),
})

export const comparisonTitle = ({ runs }: Comparison): string =>
  `Comparison of runs ${runs.map(({ id }) => id).join(', ')}`

const against = (ours: string, theirs: string): string =>
  ours === theirs || !ours || !theirs ? ours || theirs : `${ours} against ${theirs}`
const budgetsOf = ({ of, baseline }: Difference): string =>
  against(formatNumber(of.budget, 6), formatNumber(baseline.budget, 6))
const estimatorsOf = ({ of, baseline }: Difference): string => against(of.estimator, baseline.estimator)

function finding(run: Run, baseline: Run, differences: Difference[]): string {
  const judged = differences.filter(({ n }) => n >= ENOUGH_REPLICATIONS)
  const subject = `Run ${run.id} against run ${baseline.id}`
  if (differences.length === 0)
    return `${subject}: only experiments and studies with results have replications to compare.`
  if (judged.length === 0)
    return `${subject}: it takes at least ${ENOUGH_REPLICATIONS} replications on each side to judge a difference.`
  const verdict = (figure: 'mean' | 'mse', name: string): string[] => {
    const known = judged.filter((difference) => difference[figure].se !== null)
    if (known.length === 0) return []
    const level = jointLevel(baseline.confidence, known.length)
    const size = baseline.results.reduce((most, row) => Math.max(most, Math.abs(row[figure] ?? 0)), 0)
    const clear = known.filter(({ n, [figure]: { value, se } }) => isClear({ difference: value, se, n, size }, level))
    if (clear.length === 0) return [`No difference in ${name} shows in any of ${known.length} cases.`]
    const higher = clear.filter((difference) => difference[figure].value! > 0).length
    const top = clear.reduce((a, b) => (Math.abs(b[figure].value!) > Math.abs(a[figure].value!) ? b : a))
    const where = top.of.budget === null ? '' : ` at budget ${budgetsOf(top)}`
    return [
      `The ${name} is clearly higher in ${higher} and clearly lower in ${clear.length - higher} of ${known.length} cases; ` +
        `the largest gap is ${formatWithError(top[figure].value, top[figure].se)}, for ${estimatorsOf(top)}${where}.`,
    ]
  }
  const pairing = judged.every(({ paired }) => paired) ? 'paired, as they share random streams' : 'not paired'
  return [`${subject} (${pairing}).`, ...verdict('mean', 'mean estimate'), ...verdict('mse', 'MSE')].join(' ')
}

function cautions(runs: Run[]): string[] {
  const unlike = (of: (run: Run) => unknown): boolean =>
    distinct(runs.filter((run) => run.results.length > 0).map(of)).length > 1
  return [
    unlike((run) => quantityOf(run, 0)) && 'The runs estimate different quantities; the axes name that of the first.',
    unlike((run) => costUnitOf(run, 0)) && 'The budgets are in different units; the axes name that of the first.',
    unlike((run) => run.confidence) &&
      `The confidence levels differ. Differences use ${formatLevel(runs[0].confidence)}; coverage is that of each run's own intervals.`,
    ...runs.map((run) => run.status !== 'done' && `Run ${run.id} is ${run.status}, so its figures may change.`),
  ].filter((sentence) => sentence !== false)
}

function differenceTable(run: Run, baseline: Run, differences: Difference[]): Block[] {
  if (differences.length === 0) return []
  const interval = `${formatLevel(baseline.confidence)} interval`
  const cells = ({ value, se, low, high }: Gap): Cell[] => [
    errorCell(value, se),
    numberCell(value, formatInterval(low, high)),
  ]
  const scenarios = differences.map((row) =>
    against(scenarioLabel(run, row.of.scenario), scenarioLabel(baseline, row.baseline.scenario)),
  )
  const skip = scenarios.some(Boolean) ? 0 : 1
  return [
    table(
      `Run ${run.id} minus run ${baseline.id}, ± one standard error`,
      ['Scenario', 'Budget', 'Estimator', 'Difference in mean', interval, 'Difference in MSE', interval].slice(skip),
      differences.map((row, at) =>
        [
          scenarios[at],
          numberCell(row.of.budget, budgetsOf(row)),
          estimatorsOf(row),
          ...cells(row.mean),
          ...cells(row.mse),
        ].slice(skip),
      ),
    ),
  ]
}

export function comparisonSummary({ runs, designs, differences }: Comparison): Block[] {
  const [baseline, ...others] = runs
  const of = (run: Run): Difference[] => differences.filter((difference) => difference.of.run === run.id)
  const shown = (value: unknown): string => (value === null ? '–' : formatValue(value).replace(/,(?=\S)/g, ', '))
  return [
    heading('Finding'),
    ...others.map((run) => paragraph(finding(run, baseline, of(run)))),
    list([...runs.map(({ id, name }) => `Run ${id}: ${name}`), ...cautions(runs)]),
    designs.length === 0
      ? paragraph('The designs are the same.')
      : table(
          'What differs in the designs',
          ['Field', ...runs.map(({ id }) => `Run ${id}`)],
          designs.map(({ path, values }) => [path, ...values.map(shown)]),
        ),
    ...others.flatMap((run) => differenceTable(run, baseline, of(run))),
    ...runs
      .filter(({ results }) => results.length === 0)
      .flatMap((run) => [
        heading(`Run ${run.id}: ${run.name}`),
        ...kindReportOf(run)
          .summary(run)
          .filter(({ type }) => type !== 'heading'),
      ]),
  ]
}
