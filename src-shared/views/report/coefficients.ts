/** Predicted coefficients beside measured ones. */
import { formatList, formatWithError } from '../../base/format'
import { agreementOf } from '../../results/expansions/agreement'
import { isPaired, termFor, type Term } from '../../results/expansions/terms'
import { testsOf } from '../../results/expansions/verdicts'
import { formatRounded } from '../../results/finding/words'
import { only, type Focus } from '../../results/focus'
import { rowsAt, scenarioName, sweptTitle } from '../../results/selection'
import { costsDiffer, countsEvents, standingsOf } from '../../results/standings'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { errorCell, numberCell, table, type Table } from './blocks'

function captionOf(run: Run, term: Term, { scenarios: [scenario], baseline }: Focus): string {
  if (term === 'bias1') return 'Bias to order 1/t: b in b/t'
  if (isPaired(term))
    return `MSE to order 1/t²: c in σ²/t + c/t², less that of ${baseline}${term === 'cost2' ? ', at equal cost' : ''}`
  return `MSE to order 1/t: σ² in σ²/t${term === 'cost1' && countsEvents(run, scenario) ? ', with t in events' : ''}`
}

/** Of the main chart's term; or, where theory lacks that, of the one before it. Null if there is none. */
export function coefficientTable(run: Run, focus: Focus, estimators: string[]): Table | null {
  const place = { run, scenario: focus.scenarios[0], baseline: focus.baseline }
  const drawn = termFor(place, focus.figure, focus.shown) ?? 'bias1'
  for (const term of [drawn, 'mse1', 'bias1'] as const) {
    const tests = testsOf(place, term).filter(({ estimator }) => estimators.includes(estimator))
    if (tests.length === 0) continue
    const rows = tests.map(({ estimator, predicted: { value, se, standing }, measured, verdict }) => [
      estimator,
      numberCell(value, se ? formatWithError(value, se) : formatRounded(value)),
      errorCell(measured?.value ?? null, measured?.se ?? null),
      verdict,
      standing,
    ])
    return table(captionOf(run, term, focus), ['Estimator', 'Predicted', 'Measured', 'Verdict', 'Theory'], rows)
  }
  return null
}

/** A line to each scenario of a sweep. */
export function scenarioTable(run: Run, focus: Focus): Table {
  const rowsIn = (scenario: number): Summary[] => only(rowsAt(run, scenario, focus.budget), focus.judged)
  const atEqualCost =
    focus.figure === 'cost' ||
    (focus.figure !== 'mse' && focus.scenarios.some((scenario) => costsDiffer(run, rowsIn(scenario))))
  const rows = focus.scenarios.map((scenario) => {
    const { leaders } = standingsOf(run, rowsIn(scenario), atEqualCost)
    return [
      scenarioName(run, scenario),
      leaders.length > 2
        ? 'too close to call'
        : formatList(leaders.map((row) => row.estimator)).replace(' and ', ' or ') || '–',
      agreementOf(run, { ...focus, scenarios: [scenario] }).verdict ?? 'no theory',
    ]
  })
  return table(
    'Each scenario, with the verdict on its theory',
    [sweptTitle(run), atEqualCost ? 'Lowest MSE at equal cost' : 'Lowest MSE', 'Verdict'],
    rows,
  )
}
