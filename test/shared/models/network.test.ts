import { describe, expect, it } from 'vitest'
import { expectSteadyMean, exponential, fixed, modelOf } from '../../support/models'
import { example } from '../../support/simulate'

const entrance = { arrival: exponential(0.5), service: exponential(1) }
const tandem = (second, changes = {}) => ({
  type: 'network',
  stations: [entrance, second],
  routing: [
    [0, 1],
    [0, 0],
  ],
  measure: 'response-time',
  ...changes,
})

describe.each([
  ['a CPU with four disks', example('network').model, 8],
  ['two in tandem', tandem({ service: exponential(1.5) }), 3],
  ['a second source', tandem({ arrival: exponential(0.5), servers: 2, service: exponential(1) }), 7 / 3],
  ['a fixed delay', tandem({ servers: 'infinite', service: fixed(2) }, { measure: 'number-in-system' }), 2],
  [
    'feedback to one station',
    tandem(
      { service: exponential(2) },
      {
        routing: [
          [0, 1],
          [0, 0.5],
        ],
      },
    ),
    4,
  ],
])('%s', (_name, spec, truth) => {
  const model = modelOf(spec)
  it("has Jackson's mean", () => expect(model.steadyMean()).toBeCloseTo(truth, 10))
  it.each(model.clocks)('simulates it on a clock of %s', (clock) => expectSteadyMean(model, truth, clock))
})

it('keeps customers in order: the two stays of a tandem are independent exponentials', () => {
  expectSteadyMean(modelOf(tandem({ service: exponential(1) }, { exceeds: 4 })), 3 * Math.exp(-2))
})

it('says why two sources, one not Poisson, never regenerate', () => {
  const model = modelOf(tandem({ arrival: fixed(5), service: exponential(1) }))
  expect(model.process('time').noRegeneration).toMatch(/not Poisson/)
  expect(model.steadyMean()).toBeNull()
})

it.each([
  [
    {
      routing: [
        [0.5, 0.6],
        [0, 0],
      ],
    },
    /^model.routing.0: sums to 1.1/,
  ],
  [
    {
      routing: [
        [0, 1],
        [1, 0],
      ],
    },
    /^model.routing.0: no route/,
  ],
  [{ routing: [[0, 1]] }, /^model.routing: has 1 rows/],
  [
    {
      routing: [
        [0, 1],
        [0, 0.6],
      ],
    },
    /^model.stations.1: is unstable/,
  ],
])('refuses %j', (changes, message) => {
  expect(() => modelOf(tandem({ service: exponential(1) }, changes)).requireSteadyState()).toThrow(message)
})
