import { expect, test } from 'vitest'
import { mdInfinityFigures } from '../../../../src-shared/questions/discounted/exact/md-infinity'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { expectWithin } from '../../../support/agreement'
import { example, simulate } from '../../../support/simulate'

const table = [
  [0.2, 0.003, 1e5, 66.6467, { truncated: 0.172288, randomized: 14.8592, regenerative: 0.0444182 }],
  [1, 0.3, 1e5, 2.8798, { truncated: 3.49806e-4, randomized: 4.5239e-4, regenerative: 9.21508e-5 }],
  [10, 0.03, 1e7, 287.98, { truncated: 0.0445289, randomized: 0.37031, regenerative: 2.74507 }],
  [20, 0.3, 1e11, 11.0836, { truncated: 5.22232e-8, randomized: 2.22272e-8, regenerative: 0.0894005 }],
  [20, 0.03, 1e8, 501.32, { truncated: 0.0160183, randomized: 0.138922, regenerative: 18289.9 }],
]

const mdInfinity = (serviceTime, discount, budget) =>
  example('discounted-md-infinity', {
    model: { ...example('discounted-md-infinity').model, service: { law: 'deterministic', value: serviceTime } },
    discount,
    budgets: [budget],
    replications: 50,
  })

test.each(table)('M/D/∞ formulas at Δ = %d, a = %d', (serviceTime, discount, budget, value, mses) => {
  const figures = mdInfinityFigures({ arrivalRate: 1, serviceTime, discount }, budget)
  for (const id in mses) expect(figures[id].mse / mses[id], id).toBeCloseTo(1, 5)
  expect(checkExperiment(mdInfinity(serviceTime, discount, budget)).studies[0].exact() / value).toBeCloseTo(1, 5)
})

test.each(table.slice(0, 2))('M/D/∞ simulation at Δ = %d, a = %d', (serviceTime, discount, budget, _value, mses) => {
  const { row } = simulate(mdInfinity(serviceTime, discount, budget))
  for (const id in mses) {
    expectWithin(row(id).mse, mses[id], mses[id] * Math.sqrt(2 / 50))
    // Each interval estimates the variance from a whole run, so their mean width is a far sharper check.
    if (id !== 'truncated')
      expectWithin(row(id).width / 3.92, Math.sqrt(mses[id]), row(id).widthSe / 3.92, 0.01 * Math.sqrt(mses[id]))
  }
})

test('cycles too long for the budget give a warning and end', () => {
  const design = { ...mdInfinity(40, 0.3, 1000), estimators: ['regenerative'], replications: 5 }
  expect(checkExperiment(design).studies[0].warnings[0]).toMatch(/too long/)
  expect(simulate(design).row('regenerative').noCycle).toBe(5)
})

test('a small rate gives the limits of t × variance', () => {
  // With λ = 2 and Δ = 1.5, the steady-state mean is λΔ and the variance constant λΔ².
  const [a, t, alpha, sigma2] = [1e-4, 1e12, 3, 4.5]
  const figures = mdInfinityFigures({ arrivalRate: 2, serviceTime: 1.5, discount: a }, t)
  const limits = {
    truncated: (sigma2 * Math.log(t)) / (4 * a ** 2),
    randomized: alpha ** 2 / a ** 3,
    regenerative: sigma2 / a ** 2,
  }
  for (const id in limits) expect((figures[id].variance * figures[id].cost) / limits[id], id).toBeCloseTo(1, 2)
})
