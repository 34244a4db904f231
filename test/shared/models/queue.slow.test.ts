import { describe, expect, it } from 'vitest'
import { stationaryLaw } from '../../../src-shared/math/chains/stationary'
import { expectSteadyMean, exponential, fixed, modelOf, pathOf, stepsOf } from '../../support/models'

const queue = (measure, changes = {}) =>
  modelOf({ type: 'queue', arrival: exponential(0.5), service: exponential(1), measure, ...changes })

describe('worked by hand', () => {
  it('builds a backlog when services of 3 meet arrivals every 2', () => {
    const laws = { arrival: fixed(2), service: fixed(3) }
    expect(stepsOf(pathOf(queue('waiting-time', laws)), 4).values).toEqual([0, 1, 2, 3])
    expect(stepsOf(pathOf(queue('response-time', laws), 'time'), 3)).toMatchObject({
      values: [3, 4, 5],
      costs: [3, 3, 3],
    })
  })

  it('ends a service before an arrival at the same time, so nobody is lost', () => {
    const model = queue('waiting-time', { arrival: fixed(1), service: fixed(1), capacity: 1 })
    expect(stepsOf(pathOf(model), 3)).toMatchObject({ values: [0, 0, 0], ends: [1, 1, 1] })
  })
})

const two = { servers: 2, arrival: exponential(1) }
const infinite = { servers: 'infinite', service: { law: 'uniform', min: 1, max: 3 } }

describe.each([
  ['M/M/1 wait', 'waiting-time', {}, 1],
  ['M/M/1 response', 'response-time', {}, 2],
  ['M/M/1 number', 'number-in-system', {}, 1],
  ['M/M/1 line', 'number-in-queue', {}, 0.5],
  ['M/M/1 P(wait > 2)', 'waiting-time', { exceeds: 2 }, 0.5 / Math.E],
  ['M/M/1 P(response > 2)', 'response-time', { exceeds: 2 }, 1 / Math.E],
  ['M/M/1 P(number > 2)', 'number-in-system', { exceeds: 2 }, 1 / 8],
  ['M/M/2 wait', 'waiting-time', two, 1 / 3],
  ['M/M/2 P(wait > 1)', 'waiting-time', { ...two, exceeds: 1 }, 1 / 3 / Math.E],
  ['M/M/2 number', 'number-in-system', two, 4 / 3],
  ['M/M/1/2 number', 'number-in-system', { capacity: 2 }, 4 / 7],
  ['M/M/1/2 wait', 'waiting-time', { capacity: 2 }, 1 / 3],
  ['overloaded M/M/1/2 response', 'response-time', { capacity: 2, arrival: exponential(2) }, 5 / 3],
  ['M/D/1 wait', 'waiting-time', { service: fixed(1) }, 0.5],
  ['M/D/1 number', 'number-in-system', { service: fixed(1) }, 0.75],
  ['M/D/2/2 number', 'number-in-system', { ...two, capacity: 2, service: fixed(1) }, 0.8],
  ['M/G/∞ number', 'number-in-system', infinite, 1],
  ['M/G/∞ P(number > 0)', 'number-in-system', { ...infinite, exceeds: 0 }, 1 - 1 / Math.E],
])('%s', (_name, measure, changes, truth) => {
  const model = queue(measure, changes)
  it('has the textbook mean', () => expect(model.steadyMean()).toBeCloseTo(truth, 12))
  it.each(model.clocks)('simulates it on a clock of %s', (clock) => expectSteadyMean(model, truth, clock))
})

it('simulates D/M/1, whose law comes from the root of σ = exp(−2(1 − σ))', () => {
  let root = 0
  for (let i = 0; i < 100; i++) root = Math.exp(-2 * (1 - root))
  expectSteadyMean(queue('waiting-time', { arrival: fixed(2) }), root / (1 - root))
  expectSteadyMean(queue('number-in-system', { arrival: fixed(2) }), 0.5 / (1 - root))
})

it('cuts an unbounded queue to a chain with the same mean, even for a rare level', () => {
  const chain = queue('number-in-system', { exceeds: 99 }).chain()
  expect(stationaryLaw(chain).reduce((sum, p, n) => sum + p * chain.reward[n], 0) * 2 ** 100).toBeCloseTo(1, 9)
  expect(queue('waiting-time').chain()).toBeNull()
})

it('gives no formula where it has none', () => {
  expect(queue('waiting-time', { ...two, service: fixed(1) }).steadyMean()).toBeNull()
})

it.each([
  [{ arrival: exponential(1) }, /^model: is unstable/],
  [{ servers: 3, capacity: 2 }, /^model.capacity: /],
  [{ service: { law: 'pareto', shape: 1.5, scale: 0.1 } }, /^model.service: has no finite variance/],
])('refuses %j', (changes, message) => {
  expect(() => queue('waiting-time', changes).requireSteadyState()).toThrow(message)
})
