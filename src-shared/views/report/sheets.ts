import { distinct, scenarioLabel } from '../../results/selection'
import type { Run } from '../../work/experiment/run'
import type { Sheet } from './csv'

type Row = Record<string, unknown>

function sheetOf(rows: Row[]): Sheet {
  const columns = distinct(rows.flatMap(Object.keys))
  const cell = (value: unknown): string | number | null =>
    value == null ? null : typeof value === 'number' || typeof value === 'string' ? value : JSON.stringify(value)
  return { columns, rows: rows.map((row) => columns.map((column) => cell(row[column]))) }
}

const labelled = (run: Run, rows: { scenario: number }[]): Row[] => {
  const labels = new Map(run.scenarios.map(({ index }) => [index, scenarioLabel(run, index)]))
  return rows.map((row) => ({
    run: run.id,
    name: run.name,
    parameters: labels.get(row.scenario),
    ...row,
    confidence: run.confidence,
  }))
}

/** An analysis or an estimate keeps its figures in its outcome: as a list of `estimates`, or as plain fields. */
function outcomeRows(run: Run): Row[] {
  if (run.outcome == null) return []
  const outcome = run.outcome as Row & { estimates?: Row[] }
  const rows = outcome.estimates ?? [
    Object.fromEntries(Object.entries(outcome).filter(([, value]) => !(value instanceof Object))),
  ]
  return rows.map((row) => ({ run: run.id, name: run.name, ...row, confidence: run.confidence }))
}

const RUN_FIELDS = [
  'name',
  'kind',
  'status',
  'created',
  'seed',
  'generator',
  'confidence',
  'tareVersion',
  'engineVersion',
  'notes',
] as const

const runRow = (run: Run): Row => ({
  run: run.id,
  ...Object.fromEntries(RUN_FIELDS.map((field) => [field, run[field]])),
  tags: run.tags.join(', '),
})

/** Every figure, unrounded: of all estimators, or of those named. */
export function sheetsOf(runs: Run[], estimators?: string[]): Record<'Results' | 'Pairs' | 'Runs', Sheet> {
  const isWanted = ({ estimator, baseline = estimator }: { estimator: string; baseline?: string }): boolean =>
    !estimators || (estimators.includes(estimator) && estimators.includes(baseline))
  return {
    Results: sheetOf(
      runs.flatMap((run) => (run.results.length > 0 ? labelled(run, run.results.filter(isWanted)) : outcomeRows(run))),
    ),
    Pairs: sheetOf(runs.flatMap((run) => labelled(run, run.pairs.filter(isWanted)))),
    Runs: sheetOf(runs.map(runRow)),
  }
}
