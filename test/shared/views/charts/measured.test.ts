import { expect, test } from 'vitest'
import { questions } from '../../../../src-shared/questions/registry'
import { focusOf } from '../../../../src-shared/results/focus'
import { colorsOf, inks, inLight } from '../../../../src-shared/views/charts/colors'
import { scenarioCharts } from '../../../../src-shared/views/charts/measured'
import { mainChart } from '../../../../src-shared/views/charts/measured/expansions'
import { zipChart } from '../../../../src-shared/views/charts/measured/replications'
import { winnerChart } from '../../../../src-shared/views/charts/measured/winners'
import { estimatorStyle } from '../../../../src-shared/views/charts/style'
import { chartSvg } from '../../../../src-shared/views/charts/svg'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { runWithTheory } from '../../../support/runs'
import { example } from '../../../support/simulate'

const run = runWithTheory(example('mm1k', { budgets: [10, 100], replications: 1000, confidence: 0.8 }))
const chartsOf = (own, shown) =>
  Object.fromEntries(scenarioCharts(own, 0, shown, 'light').map((chart) => [chart.id, chart]))

test('no two estimators of a question look alike, and only five are in colour', () => {
  for (const { estimators } of questions) {
    const names = estimators.map(({ id }) => id)
    expect(new Set(names.map((name) => JSON.stringify(estimatorStyle(name, 'light')))).size).toBe(names.length)
    const colored = [...colorsOf(names.toReversed(), 'light').values()].filter((color) => color !== inks.light.faint)
    expect(new Set(colored).size).toBe(Math.min(5, names.length))
  }
})

test('every chart draws, names its axis, and has bars at the level of the run', () => {
  const charts = chartsOf(run, ['time-average', 'jackknife'])
  expect(Object.keys(charts)).toEqual(['bias', 'variance', 'mse', 'coverage', 'efficiency', 'theory-second-order'])
  for (const chart of Object.values(charts)) expect(chartSvg(chart)).toContain('(time units)')
  const [, , bias, , high] = charts.bias.table.rows[0] as number[]
  // R: qt(0.9, 999)
  expect((high - bias) / run.results[0].biasSe!).toBeCloseTo(1.2824, 4)
  // The jackknife's expansion holds from 79.
  expect(charts.mse.table.rows.slice(2).map((row) => row[5])).toEqual([
    null,
    expect.closeTo(0.04453046 + 0.00353009, 7),
  ])
})

test('the expansions are paired differences times t², named at their ends with their limits', () => {
  const focus = focusOf(run, { figure: 'mse', baseline: 'completed', estimators: ['completed', 'jackknife'] })
  const chart = mainChart(run, focus, 'light')!
  const pair = run.pairs.find(
    (own) => own.budget === 100 && own.estimator === 'jackknife' && own.baseline === 'completed',
  )!
  const [, , value, , high, limit] = chart.table.rows.at(-1) as number[]
  expect(value).toBeCloseTo(1e4 * pair.mse!, 9)
  expect((high - value) / (1e4 * pair.mseSe!)).toBeCloseTo(1.2824, 4)
  expect(limit).toBeCloseTo(35.30087521 - 5.970061834, 6)
  expect(chartSvg(chart)).toMatch(/jackknife +\+29\.3/)
  expect(JSON.stringify(inLight(mainChart(run, focus, 'dark')!))).toBe(JSON.stringify(chart))
})

test('averaged runs keep their squared bias in the predicted MSE, and get a predicted coverage', () => {
  const charts = chartsOf(runWithTheory(example('many-processors', { budgets: [100], replications: 2 })), [
    'time-average',
  ])
  expect(Number(charts.mse.table.rows[0][5]) / (0.0217698 ** 2 + 0.043021 / 2000)).toBeCloseTo(1, 4)
  expect(charts.coverage.table.rows[0][5]).toBeLessThan(0.01)
})

test('a sweep shows where the predicted winner changes', () => {
  const { experiment: design, scenarios } = checkExperiment(example('held-level', { budgets: [160] }))
  const sweep = { design, scenarios: scenarios.map((scenario) => prepareScenario(scenario)) }
  expect(winnerChart(sweep as never, design.estimators, 'light')!.table.rows.map((row) => row[3])).toEqual([
    'time-average',
    'time-average',
    expect.stringContaining(', '),
    'finish-cycle',
    'finish-cycle',
  ])
})

test('a zip plot puts the misses last, and leaves out unbounded intervals', () => {
  const [lows, highs] = [Float64Array.of(2, 0, -Infinity, 0.9), Float64Array.of(3, 2, Infinity, 2)]
  const [chart] = zipChart(
    run,
    { ...run.results[0], truth: 1 },
    { estimator: 'tin', values: lows, ses: lows, lows, highs },
    'dark',
  )
  expect(chart.table.rows.map((row) => row.slice(1))).toEqual([
    [0, 2, 1],
    [0.9, 2, 1],
    [2, 3, 0],
  ])
})
