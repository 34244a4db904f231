/** Theory, advice and plans as the terminal and the window show them. */
import { formatCount, formatNumber, formatPercent, formatWithError } from '../../base/format'
import { holdsFrom } from '../../questions/contract/predict'
import type { Theory } from '../../questions/contract/theory'
import { criteria, type Ranking } from '../../work/advice/advice'
import type { Plan } from '../../work/advice/plan'
import { errorCell, list, numberCell, paragraph, table, type Block, type Cell } from './blocks'

const rough = (value: number | null): Cell => numberCell(value, formatNumber(value, 3))
const share = (value: number | null): Cell => numberCell(value, formatPercent(value))
const listed = (items: string[]): Block[] => (items.length > 0 ? [list(items)] : [])

export const noteBlocks = ({ notes }: Theory): Block[] => listed(notes)

export function theoryBlocks(theory: Theory, quantity: string): Block[] {
  const { truth, truthSe, estimators, details = [] } = theory
  const coefficients = estimators.map((row) => [
    row.estimator,
    ...(['sigma2', 'bias1', 'bias2', 'mse2'] as const).map((name) =>
      errorCell(row[name] ?? null, row[`${name}Se`] || null),
    ),
    rough(Number.isFinite(holdsFrom(row)) ? holdsFrom(row) : null),
    row.source,
  ])
  const predictions = estimators.flatMap(({ estimator, predictions = [], source }) =>
    predictions.map(({ budget, bias, mse }) => [estimator, rough(budget), numberCell(bias), numberCell(mse), source]),
  )
  const constants = details.map(({ label, value, se }) => [label, errorCell(value, se ?? null)])
  const tables = [
    table(
      'Bias = b/t + b₂/t² + …, MSE = σ²/t + c/t² + …',
      ['Estimator', 'σ²', 'b', 'b₂', 'c', 'Holds from t', 'Source'],
      coefficients,
    ),
    table('At each budget, with no expansion', ['Estimator', 'Budget', 'Bias', 'MSE', 'Source'], predictions),
    table('Constants', ['Name', 'Value'], constants),
  ]
  const answer = `The ${quantity} is ${formatWithError(truth, truthSe)} (${truthSe === undefined ? 'exact' : 'pilot'}).`
  return [...(truth === null ? [] : [paragraph(answer)]), ...tables.filter(({ rows }) => rows.length > 0)]
}

export function rankingBlocks({ by, reason, ranked, unranked }: Ranking): Block[] {
  const least = ranked[0]?.value
  const rows = ranked.map(({ rank, estimator, value, se, source }) => [
    rough(rank),
    estimator,
    // Terms that are not known can move a bias in its second digit.
    by === 'bias' && !se ? numberCell(value, formatNumber(value, 2)) : errorCell(value, se || null),
    least && value > least
      ? numberCell(value / least - 1, `+${formatNumber(100 * (value / least - 1), 3)}%`)
      : rough(null),
    source,
  ])
  const columns = ['Rank', 'Estimator', by === 'bias' ? 'Size of bias' : 'MSE', 'Above the best', 'Source']
  return [
    paragraph(reason),
    ...(rows.length > 0 ? [table(`Predicted ${criteria[by]}`, columns, rows)] : []),
    ...listed(unranked.map(({ estimator, reason }) => `${estimator} is not ranked: ${reason}.`)),
  ]
}

export function planBlocks({ summary, processors, runs }: Plan, costUnit: string): Block[] {
  const rows = runs
    .filter(({ length }) => length !== null)
    .map((run) => [
      run.estimator,
      rough(run.length),
      share(run.coverage),
      rough(run.halfWidth),
      rough(run.completion),
      run.saved! > 0.999 ? numberCell(run.saved, 'over 99.9%') : share(run.saved),
      run.source,
    ])
  const columns = ['Estimator', 'Run length', 'Coverage', 'Half-width', 'All done by', 'Time saved', 'Source']
  const reasons = [...new Set(runs.map(({ reason }) => reason))].map((reason) => {
    const names = runs.filter((run) => run.reason === reason).map(({ estimator }) => estimator)
    return `${names.join(', ')}: ${reason}`
  })
  const caption = `Runs on ${formatCount(processors)} processors, in ${costUnit}`
  return [paragraph(summary), ...(rows.length > 0 ? [table(caption, columns, rows)] : []), list(reasons)]
}
