import { expect, test } from 'vitest'
import { holdsFrom } from '../../../../../src-shared/questions/contract/predict'
import { theoryCharts } from '../../../../../src-shared/views/charts/theory'
import { checkExperiment } from '../../../../../src-shared/work/experiment/check'
import { prepareScenario } from '../../../../../src-shared/work/experiment/prepare'
import { example, simulate } from '../../../../support/simulate'

function chartsOf(name, changes = {}, baseline?) {
  const json = example(name, { replications: 20, ...changes })
  const { experiment, scenarios } = checkExperiment(json)
  const run = {
    design: experiment,
    scenarios: JSON.parse(JSON.stringify(scenarios.map(prepareScenario))),
    ...simulate(json),
  }
  const charts = theoryCharts(run, { scenario: 0, baseline, theme: 'light' })
  return { run, charts: Object.fromEntries(charts.map((chart) => [chart.id, chart])) }
}

test('curves start where the expansion holds, and the paired chart shows differences of c', () => {
  const { run, charts } = chartsOf('mm1k', {}, 'completed')
  const row = run.scenarios[0].theory.estimators.find(({ estimator }) => estimator === 'jackknife')
  const curve = charts['theory-mse'].option.series.findLast(({ name }) => name === 'jackknife')
  expect(curve.data[0][0]).toBe(holdsFrom(row))
  const theoryAt = (t) =>
    charts['theory-paired'].table.rows.find(([name, budget]) => name === 'jackknife' && budget === t)[4]
  expect(theoryAt(10)).toBeNull()
  expect(theoryAt(1000)).toBeCloseTo(35.30087521 - 5.970061834, 6)
  expect(Object.values(charts).every(({ title }) => title.endsWith('(exact)'))).toBe(true)
})

test("a budget that is too short gets the pilot's coefficients and no curve", () => {
  const { charts } = chartsOf('mm1', { budgets: [500], model: { ...example('mm1').model, measure: 'response-time' } })
  expect(Object.keys(charts)).toEqual(['theory-mse2', 'theory-bias1'])
  expect(charts['theory-mse2'].title).toMatch(/pilot/)
})

test('a sweep shows where the winner changes', () => {
  const { rows } = chartsOf('held-level', { budgets: [160] }).charts['theory-winners'].table
  expect(rows.map((row) => row[3])).toEqual([
    'time-average',
    'time-average',
    expect.stringContaining(', '),
    'finish-cycle',
    'finish-cycle',
  ])
})

test('averaged runs keep their squared bias in the predicted MSE, and get a coverage chart', () => {
  const { charts } = chartsOf('many-processors', { budgets: [100], replications: 2 })
  expect(charts['theory-mse'].table.rows[0][4] / (0.0217698 ** 2 + 0.043021 / 2000)).toBeCloseTo(1, 4)
  expect(charts['theory-coverage'].table.rows[0][4]).toBeLessThan(0.01)
})
