import { formatInterval, formatLevel, formatValue } from '../../base/format'
import { answerDifferences, answerOf } from '../../results/comparison/answers'
import { designDifferences, type DesignDifference } from '../../results/comparison/designs'
import {
  differencesOf,
  UNKNOWN_GAP,
  type Difference,
  type Gap,
  type KeptOf,
} from '../../results/comparison/differences'
import { against, budgetsOf, cautions, estimatorsOf, finding } from '../../results/comparison/finding'
import { scenarioLabel } from '../../results/selection'
import type { Run } from '../../work/experiment/run'
import { errorCell, heading, list, numberCell, paragraph, table, type Block, type Cell } from './blocks'
import { summaryOf } from './registry'

export interface Comparison {
  /** The first is the baseline, and sets the confidence level. */
  runs: Run[]
  designs: DesignDifference[]
  differences: Difference[]
}

export const compareRuns = (runs: Run[], keptOf: KeptOf): Comparison => ({
  runs,
  designs: designDifferences(runs),
  differences: [...differencesOf(runs, keptOf), ...answerDifferences(runs)],
})

export const comparisonTitle = ({ runs }: Comparison): string =>
  `Comparison of runs ${runs.map(({ id }) => id).join(', ')}`

const cells = ({ value, se, low, high }: Gap): Cell[] => [
  errorCell(value, se),
  numberCell(value, formatInterval(low, high)),
]

function answersTable({ runs, differences }: Comparison): Block {
  const [baseline] = runs
  return table(
    'The answers, ± one standard error',
    ['Run', 'Quantity', 'Answer', `Minus run ${baseline.id}`, `${formatLevel(baseline.confidence)} interval`],
    runs
      .flatMap((run) => answerOf(run) ?? [])
      .map(({ run, quantity, estimate, se }) => [
        `Run ${run.id}`,
        quantity,
        errorCell(estimate, se),
        ...cells(differences.find(({ of }) => of.run === run.id)?.mean ?? UNKNOWN_GAP),
      ]),
  )
}

function differenceTable(run: Run, baseline: Run, differences: Difference[]): Block[] {
  if (differences.length === 0) return []
  const interval = `${formatLevel(baseline.confidence)} interval`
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

const differencesFor = ({ differences }: Comparison, run: Run): Difference[] =>
  differences.filter(({ of }) => of.run === run.id)

/** The finding, and what differs in the designs. */
export function comparisonOverview(comparison: Comparison): Block[] {
  const { runs, designs } = comparison
  const [baseline, ...others] = runs
  const shown = (value: unknown): string => (value === null ? '–' : formatValue(value).replace(/,(?=\S)/g, ', '))
  return [
    heading('Finding'),
    ...others.map((run) => paragraph(finding(run, baseline, differencesFor(comparison, run)))),
    list([...runs.map(({ id, name }) => `Run ${id}: ${name}`), ...cautions(runs)]),
    designs.length === 0
      ? paragraph('The designs are the same.')
      : table(
          'What differs in the designs',
          ['Field', ...runs.map(({ id }) => `Run ${id}`)],
          designs.map(({ path, values }) => [path, ...values.map(shown)]),
        ),
  ]
}

/** The tables of differences, and the findings of runs that give one answer. */
export function comparisonDetails(comparison: Comparison): Block[] {
  const [baseline, ...others] = comparison.runs
  return [
    ...(answerOf(baseline)
      ? [answersTable(comparison)]
      : others.flatMap((run) => differenceTable(run, baseline, differencesFor(comparison, run)))),
    ...comparison.runs
      .filter(({ results }) => results.length === 0)
      .flatMap((run) => [
        heading(`Run ${run.id}: ${run.name}`),
        ...summaryOf(run).filter(({ type }) => type !== 'heading'),
      ]),
  ]
}

export const comparisonSummary = (comparison: Comparison): Block[] => [
  ...comparisonOverview(comparison),
  ...comparisonDetails(comparison),
]
