import { formatNumber } from '../../base/format'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import { isClear, jointLevel, margin } from '../evidence'
import { budgetText } from '../selection'
import { named, opening, percent } from './words'

/** A bias below this share of the standard deviation adds under 4% to the MSE. */
const NOTABLE = 0.2

/** A share of the true value says nothing where that is 0, or small beside the spread of the estimates. */
export const isRelative = ({ truth, variance }: Summary): boolean => Math.abs(truth!) > 0.2 * Math.sqrt(variance!)

const sizeText = (row: Summary, size: number): string =>
  isRelative(row) ? percent(size / Math.abs(row.truth!)) : formatNumber(size, 2)

/** As "19% too low". */
export const biasText = (row: Summary): string =>
  `${sizeText(row, Math.abs(row.bias!))} too ${row.bias! < 0 ? 'low' : 'high'}`

/** Those whose bias shows, the largest first, and the rest with the most that they could hide. */
export function sortByBias(run: Run, rows: Summary[]): { biased: Summary[]; rest: Summary[]; hidden: string } {
  const level = jointLevel(run.confidence, rows.length)
  const biased = rows
    .filter((row) => isClear({ difference: row.bias, se: row.biasSe, n: row.n, size: row.truth! }, level))
    .sort((a, b) => Math.abs(b.bias!) - Math.abs(a.bias!))
  const rest = rows.filter((row) => !biased.includes(row))
  const bound = (row: Summary): number => Math.abs(row.bias!) + margin(row.biasSe, row.n, level)!
  const loosest = rest.toSorted((a, b) => bound(b) - bound(a))[0]
  return { biased, rest, hidden: loosest ? sizeText(loosest, bound(loosest)) : '' }
}

function biasClause(run: Run, rows: Summary[]): string {
  const { biased, rest, hidden } = sortByBias(run, rows)
  if (biased.length === 0) return `no bias shows, and any is below ${hidden}`
  const [most, least] = [biased[0], biased.at(-1)!]
  const worst = `${most.estimator} is on average ${biasText(most)}`
  if (rest.length > 0)
    return `${worst}, while ${named(rest)} show${rest.length > 1 ? '' : 's'} no bias beyond ${hidden}`
  return most === least ? worst : `${worst}, and even the least biased, ${least.estimator}, is ${biasText(least)}`
}

export const biasSentence = (run: Run, rows: Summary[]): string => opening(run, rows[0], biasClause(run, rows))

/** How the bias stands at a larger budget. */
export function laterBias(run: Run, rows: Summary[]): string {
  const { biased, hidden } = sortByBias(run, rows)
  const state =
    biased.length === 0
      ? `no bias shows, and any is below ${hidden}`
      : `the worst, ${biased[0].estimator}, is ${biasText(biased[0])}`
  return `By ${budgetText(run, rows[0].scenario, rows[0].budget!)}, ${state}.`
}

/** To follow a sentence on another figure; null unless a bias is large enough to matter to one run. */
export function notableBias(run: Run, rows: Summary[]): string | null {
  const [most] = sortByBias(run, rows).biased
  return most && Math.abs(most.bias!) > NOTABLE * Math.sqrt(most.variance!)
    ? `Bias matters here: ${biasClause(run, rows)}.`
    : null
}
