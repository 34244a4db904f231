import { formatNumber, formatWithError } from '../../base/format'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { budgetText } from '../selection'
import { costsDiffer, countsEvents, scoreOf, standingsOf, workOf } from '../standings'
import { higher, named, opening, percent } from './words'

/** Below this spread of MSEs, the choice of estimator changes the error by under 2.5%. */
const SLIGHT = 1.05

const timesAsMuch = (ratio: number): string =>
  ratio < 1.95 ? `${percent(ratio - 1)} more` : `${formatNumber(ratio, 2)} times as much`

function spending(run: Run, rows: Summary[]): string {
  const [{ scenario, budget }] = rows
  const at = budgetText(run, scenario, budget!)
  if (countsEvents(run, scenario)) return `Judged at equal work in events, with a budget of ${at}`
  const sorted = rows.filter((row) => workOf(run, row) > 0).sort((a, b) => workOf(run, a) - workOf(run, b))
  const ratio = workOf(run, sorted.at(-1)!) / workOf(run, sorted[0])
  if (!costsDiffer(run, rows)) return `At equal cost, with a budget of ${at}`
  return `Judged at equal cost (at a budget of ${at}, ${sorted.at(-1)!.estimator} spends ${timesAsMuch(ratio)})`
}

/** Who has the lowest MSE, and by how much. Null if none of `rows` can be ranked. */
export function accuracySentence(run: Run, rows: Summary[], atEqualCost: boolean): string | null {
  const { leaders, beaten } = standingsOf(run, rows, atEqualCost)
  const [best] = leaders
  if (!best) return null
  if (leaders.length + beaten.length === 1)
    return opening(run, best, `the MSE of ${best.estimator} is ${formatWithError(best.mse, best.mseSe)}`)
  const say = (rest: string): string => (atEqualCost ? `${spending(run, rows)}, ${rest}.` : opening(run, best, rest))
  const ratio = (row: Summary): number => scoreOf(run, row, atEqualCost) / scoreOf(run, best, atEqualCost)
  if (beaten.length === 0) return say(`these replications cannot tell ${named(leaders)} apart by MSE`)
  const [next, worst] = [beaten[0], beaten.at(-1)!]
  const lead =
    leaders.length === 1 ? `${best.estimator} has the lowest MSE` : `${named(leaders)} tie for the lowest MSE`
  const rivals = (next === worst || leaders.length > 1 ? [worst] : [next, worst]).map(
    (row, at) => `${at === 0 ? `that of ${row.estimator} is` : `that of ${row.estimator}`} ${higher(ratio(row))}`,
  )
  return say(
    ratio(worst) < SLIGHT
      ? `${lead}, ${leaders.length > 1 ? 'and' : 'but narrowly:'} ${beaten.length > 1 ? 'no other is more than' : `that of ${worst.estimator} is only`} ${higher(ratio(worst))}`
      : `${lead}; ${rivals.join(', and ')}`,
  )
}

/** For a winner at equal budget that owes its lead to running past it. */
export function costCaveat(run: Run, rows: Summary[]): string | null {
  const [best] = standingsOf(run, rows, false).leaders
  const { leaders, beaten } = standingsOf(run, rows, true)
  if (!best || leaders.length === 0) return null
  const ratio = workOf(run, best) / Math.min(...rows.map((row) => workOf(run, row)).filter((work) => work > 0))
  const loses = beaten.includes(best)
  if (!(ratio > 1) || !(loses || costsDiffer(run, rows))) return null
  const outcome = loses
    ? `${named(leaders)} ${leaders.length > 1 ? 'are' : 'is'} ahead`
    : leaders.length > 1
      ? `${named(leaders)} tie`
      : 'it still leads'
  return `Yet ${best.estimator} spends ${timesAsMuch(ratio)}, and at equal cost ${outcome}.`
}
