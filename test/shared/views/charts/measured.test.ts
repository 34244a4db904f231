import { expect, test } from 'vitest'
import { questions } from '../../../../src-shared/questions/registry'
import { expansionCharts } from '../../../../src-shared/views/charts/measured'
import { measureCharts } from '../../../../src-shared/views/charts/measured/figures'
import { zipChart } from '../../../../src-shared/views/charts/measured/replications'
import { estimatorStyle } from '../../../../src-shared/views/charts/style'
import { chartSvg } from '../../../../src-shared/views/charts/svg'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../src-shared/work/experiment/prepare'
import { runOf } from '../../../support/runs'
import { example } from '../../../support/simulate'

const run = runOf(example('mm1k', { budgets: [10, 100], replications: 1000, confidence: 0.8 }))

test('no two estimators of a question look alike', () => {
  for (const { estimators } of questions) {
    expect(new Set(estimators.map(({ id }) => JSON.stringify(estimatorStyle(id, 'light')))).size).toBe(
      estimators.length,
    )
  }
})

test('every chart draws, names its axis, and has bars at the level of the run', () => {
  const charts = measureCharts(run, 0, 'light')
  expect(charts.map(({ id }) => id)).toEqual(['bias', 'variance', 'mse', 'coverage', 'efficiency'])
  for (const chart of charts) expect(chartSvg(chart)).toContain('(time units)')
  const [, , bias, , high] = charts[0].table.rows[0] as number[]
  // R: qt(0.9, 999)
  expect((high - bias) / run.results[0].biasSe!).toBeCloseTo(1.2824, 4)
})

test('the bars of the expansion charts are at the level of the run too', () => {
  const scenarios = checkExperiment(run.design).scenarios.map(prepareScenario)
  const [chart] = expansionCharts({ ...run, scenarios }, { scenario: 0, baseline: 'completed', theme: 'light' })
  const [, , mse, se, , , , high] = chart.table.rows[0] as number[]
  expect((high - mse) / se).toBeCloseTo(1.2824, 4)
  expect(chart.caption).toContain('80% bars')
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
