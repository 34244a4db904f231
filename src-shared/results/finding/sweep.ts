/** A sweep as a whole, at one budget. Each list of rows is one scenario's. */
import { formatLevel, formatNumber, formatPercent } from '../../base/format'
import type { Summary } from '../../work/experiment/results'
import type { Run } from '../../work/experiment/run'
import type { Figure } from '../focus'
import { distinct, scenarioName, sweptName } from '../selection'
import { scoreOf, standingsOf } from '../standings'
import { biasText, isRelative, sortByBias } from './bias'
import { coverageRange, fallingShort, withIntervals } from './coverage'
import { named, opening, someOf } from './words'

type Finder = (run: Run, scenarios: Summary[][]) => string[]

/** As "where arrival rate is 0.5 or 0.7". `subject` can stand for the parameter once it has been named. */
function where(run: Run, rows: Summary[], subject = sweptName(run)): string {
  const isNamed = sweptName(run) === 'scenario'
  const names = rows.map(({ scenario }) => (isNamed ? `“${scenarioName(run, scenario)}”` : scenarioName(run, scenario)))
  if (isNamed) return `in ${someOf(names, 'more')}`
  const values = someOf(names).replace(/ and (?!.* and )/, ' or ')
  return /^[^,]*(server|processor)s$/.test(sweptName(run))
    ? `with ${values} ${sweptName(run)}`
    : `where ${subject} is ${values}`
}

const ends = (rows: Summary[], size: (row: Summary) => number): Summary[] => {
  const sorted = rows.toSorted((a, b) => size(a) - size(b))
  return [sorted[0], sorted.at(-1)!]
}

/** Of one figure of one estimator. */
function range(run: Run, scenarios: Summary[][], name: string, size: (row: Summary) => number): string {
  const rows = scenarios.flat().filter((row) => row.estimator === scenarios[0][0].estimator)
  const [low, high] = ends(rows, size).map((row) => `${formatNumber(size(row), 3)} ${where(run, [row])}`)
  return `the ${name} of ${rows[0].estimator} runs from ${low} to ${high}`
}

const winners =
  (atEqualCost: boolean): Finder =>
  (run, scenarios) => {
    const [[first]] = scenarios
    if (scenarios.every((rows) => rows.length === 1)) {
      const spread = range(run, scenarios, atEqualCost ? 'cost × MSE' : 'MSE', (row) => scoreOf(run, row, atEqualCost))
      return [opening(run, first, spread)]
    }
    const leaders = scenarios.map((rows) => standingsOf(run, rows, atEqualCost).leaders)
    const clear = leaders.filter(({ length }) => length === 1).flat()
    const open = scenarios.filter((_, at) => leaders[at].length !== 1).map(([row]) => row)
    const wins = distinct(clear.map((row) => row.estimator))
      .map((name) => clear.filter((row) => row.estimator === name))
      .sort((a, b) => b.length - a.length)
    const [top, second, ...others] = wins
    const lead = atEqualCost ? 'judged at equal cost, ' : ''
    if (!top) return [opening(run, first, `${lead}no estimator has clearly the lowest MSE in any scenario`)]
    const clauses = [
      `${top[0].estimator} has the lowest MSE ${top.length === scenarios.length ? 'in every scenario' : where(run, top)}`,
      ...(second ? [`${second[0].estimator} ${where(run, second, 'it')}`] : []),
      ...(others.length > 0 ? [`${named(others.map(([row]) => row))} elsewhere`] : []),
    ]
    return [
      opening(run, first, lead + clauses.join(', and ')),
      ...(open.length > 0 ? [`It is too close to call ${where(run, open)}.`] : []),
    ]
  }

const biases: Finder = (run, scenarios) => {
  const { biased, hidden } = sortByBias(run, scenarios.flat())
  if (biased.length === 0)
    return [opening(run, scenarios[0][0], `no bias shows in any scenario, and any is below ${hidden}`)]
  const size = (row: Summary): number => Math.abs(row.bias! / (biased.every(isRelative) ? row.truth! : 1))
  const [, worst] = ends(biased, size)
  const [mildest] = ends(
    scenarios.flat().filter((row) => row.estimator === worst.estimator),
    size,
  )
  const [best] = ends(
    scenarios.find(([row]) => row.scenario === worst.scenario)!,
    size,
  )
  const told = (row: Summary): string => (biased.includes(row) ? `is ${biasText(row)}` : 'shows no bias')
  const contrast = mildest === worst ? '' : `, and ${told(mildest).replace(/^is /, '')} ${where(run, [mildest], 'it')}`
  return [
    opening(run, worst, `${worst.estimator} is on average ${biasText(worst)} ${where(run, [worst])}${contrast}`),
    ...(best === worst ? [] : [`In the worst scenario, ${best.estimator} does best: it ${told(best)}.`]),
  ]
}

const coverages: Finder = (run, scenarios) => {
  const [rows, level] = [withIntervals(scenarios.flat()), formatLevel(run.confidence)]
  const [worst] = fallingShort(run, rows)
  if (rows.length === 0) return [opening(run, scenarios[0][0], 'there are too few intervals to judge')]
  const shortfall = worst
    ? `That is too rarely, at worst for ${worst.estimator} ${where(run, [worst])} (${formatPercent(worst.coverage, 0)}).`
    : 'That shows no shortfall that matters.'
  return [opening(run, rows[0], `the ${level} intervals cover ${coverageRange(rows)} of the time`), shortfall]
}

export const sweepFinders: Record<Figure, Finder> = {
  mse: winners(false),
  cost: winners(true),
  bias: biases,
  coverage: coverages,
  mean: (run, scenarios) => [
    opening(
      run,
      scenarios[0][0],
      range(run, scenarios, 'mean', (row) => row.mean!),
    ),
  ],
}
