import { describe, expect, it } from 'vitest'
import { createStreams } from '../../../src-shared/math/random/streams'
import { expectSteadyMean, modelOf, pathOf, stepsOf } from '../../support/models'
import { expectMean } from '../../support/sampling'
import { example } from '../../support/simulate'

const ctmc = (changes) => ({ type: 'ctmc', reward: [0, 1], ...changes })
const dtmc = (changes) => ({ type: 'dtmc', reward: [0, 1], ...changes })

describe.each([
  ['M/M/1/3', example('mm1k').model, 3.616 / 2.952],
  [
    'a generator with its diagonal',
    ctmc({
      rates: [
        [-1, 1],
        [3, -3],
      ],
      start: 1,
      regenerateAt: 0,
    }),
    0.25,
  ],
  [
    'listed transitions',
    ctmc({
      transitions: [
        [0, 1, 1],
        [1, 0, 3],
      ],
    }),
    0.25,
  ],
  [
    'a chain that may stay put',
    dtmc({
      probabilities: [
        [0.7, 0.3],
        [0.5, 0.5],
      ],
    }),
    3 / 8,
  ],
])('%s', (_name, spec, truth) => {
  const model = modelOf(spec)
  it('has its stationary mean', () => expect(model.steadyMean()).toBeCloseTo(truth, 12))
  it.each(model.clocks)('simulates it on a clock of %s', (clock) => expectSteadyMean(model, truth, clock))
  it('takes the same steps however many are asked for', () => {
    expect(stepsOf(pathOf(model), 3000, 1)).toEqual(stepsOf(pathOf(model), 3000))
  })
})

it('ends a cycle on the step before each entry to regenerateAt', () => {
  const model = modelOf(
    dtmc({
      probabilities: [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
      reward: [5, 6, 7],
      regenerateAt: 2,
    }),
  )
  expect(stepsOf(pathOf(model), 5)).toMatchObject({ values: [5, 6, 7, 5, 6], ends: [0, 1, 0, 0, 1] })
})

it('draws a stationary start from the stationary law', () => {
  const streams = createStreams('starts')
  const path = modelOf(
    ctmc({
      rates: [
        [0, 1],
        [3, 0],
      ],
      start: 'stationary',
    }),
  )
    .process('time')
    .open(streams)
  expectMean(
    Array.from({ length: 20_000 }, (_, i) => (streams.seek(i), stepsOf(path, 1, 1).values[0])),
    0.25,
  )
})

it.each([
  [
    ctmc({
      rates: [
        [0, -1],
        [1, 0],
      ],
    }),
    /^model.rates.0: .* make it 0 or more/,
  ],
  [
    ctmc({
      rates: [
        [-2, 1],
        [1, 0],
      ],
    }),
    /^model.rates.0: the diagonal/,
  ],
  [
    ctmc({
      rates: [
        [0, 0],
        [0, 0],
      ],
    }),
    /^model.rates: has 2 closed classes/,
  ],
  [
    ctmc({
      rates: [
        [0, 1],
        [1, 0],
      ],
      start: 2,
    }),
    /^model.start: /,
  ],
  [ctmc({ transitions: [[0, 2, 1]] }), /^model.transitions.0: /],
  [
    dtmc({
      probabilities: [
        [0.5, 0.4],
        [1, 0],
      ],
    }),
    /^model.probabilities.0: .* sum to 0.9/,
  ],
])('refuses %j', (spec, message) => expect(() => modelOf(spec).requireSteadyState()).toThrow(message))
