import { expect, test } from 'vitest'
import { closedClasses } from '../../../../src-shared/math/chains/classes'
import { discountedValues } from '../../../../src-shared/math/chains/discounted'
import { stationaryLaw } from '../../../../src-shared/math/chains/stationary'
import { createModel } from '../../../../src-shared/models/registry'
import { expectDigits, mm1k, theoryOf } from '../../../support/theory'

const chainOf = (spec) => createModel({ type: 'ctmc', start: 0, ...spec }).chain()

function birthDeath(states, up, down) {
  const reward = Array.from({ length: states }, (_, x) => x)
  return {
    type: 'ctmc',
    reward,
    transitions: reward.slice(1).flatMap((x) => [
      [x - 1, x, up(x - 1)],
      [x, x - 1, down(x)],
    ]),
  }
}

test('stiff rates cost no accuracy, even in the rarest state', () => {
  const [up, down] = [
    [1e9, 1e-9, 1e9, 1e-12],
    [0, 2e9, 3e-9, 1e9, 1e12],
  ]
  const law = stationaryLaw(
    chainOf(
      birthDeath(
        5,
        (x) => up[x],
        (x) => down[x],
      ),
    ),
  )
  up.forEach((rate, x) => expectDigits(law[x + 1] / law[x], rate / down[x + 1], 14))
})

test('a start whose probability underflows still gives the Poisson law of M/M/∞', () => {
  const theory = theoryOf(
    birthDeath(
      4000,
      () => 2000,
      (x) => x,
    ),
  )
  expectDigits(theory.truth, 2000)
  expectDigits(theory.sigma2, 4000)
  expectDigits(theory.estimators[0].bias1, -2000)
  expect(theory.estimators[1]).toMatchObject({ mse2: null, holdsFrom: null })
})

test('transient states are in no closed class, and have no mass', () => {
  const transitions = [
    [0, 1, 1],
    [1, 0, 1],
    [1, 2, 1],
    [2, 3, 1],
    [3, 2, 3],
  ]
  expect([...stationaryLaw(chainOf({ transitions, reward: [0, 0, 0, 0] }))]).toEqual([0, 0, 0.75, 0.25])
  const split = chainOf({ transitions: [...transitions, [0, 4, 1]], reward: [0, 0, 0, 0, 0] })
  expect(closedClasses(split)).toEqual([[2, 3], [4]])
  expect(() => stationaryLaw(split)).toThrow(/states 2 and 4 cannot reach each other/)
})

test('discounted values, with a rate for each state', () => {
  expectDigits(discountedValues(chainOf(mm1k), [0.05, 0.1, 0.15, 0.2])[2], 11.23206559)
})

test('a discrete chain holds each state for a unit of time', () => {
  const chain = chainOf({
    type: 'dtmc',
    probabilities: [
      [0, 1],
      [0, 1],
    ],
    reward: [0, 3],
  })
  expectDigits(discountedValues(chain, [0.2, 0.5])[0], 6 * Math.exp(-0.2))
})

test.each([60, 7, 2])('each state is in balance when states link up to %i apart', (reach) => {
  const reward = Array.from({ length: 60 }, () => 0)
  const rates = reward.map((_, x) =>
    reward.map((_, y) => (x === y || Math.abs(x - y) > reach ? 0 : 1 + ((x * x + 7 * y) % 9))),
  )
  const law = stationaryLaw(chainOf({ rates, reward }))
  law.forEach((mass, x) => {
    const inflow = law.reduce((sum, other, y) => sum + other * rates[y][x], 0)
    expectDigits(inflow, mass * rates[x].reduce((sum, rate) => sum + rate), 13)
  })
})
