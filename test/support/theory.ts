import { expect } from 'vitest'
import { createModel } from '../../src-shared/models/registry'
import { streamsFor } from '../../src-shared/questions/contract/streams'
import { checkExperiment, parseExperiment } from '../../src-shared/work/experiment/check'
import { example } from './simulate'

export const FIVE = ['time-average', 'completed', 'finish-cycle', 'jackknife', 'glynn']
export const mm1k = example('mm1k').model

export const queue = (rate, measure) => ({
  type: 'queue',
  servers: 1,
  arrival: { law: 'exponential', rate },
  service: { law: 'exponential', rate: 1 },
  measure,
})

export const heldLevel = (shape, more = {}) => ({
  type: 'held-level',
  length: { law: 'gamma', shape, rate: 1 },
  ...more,
})

/** Cycles (0), (0, 2, 1) and (0, 1, 5, 4, 1, 3), with probabilities 0.5, 0.3 and 0.2. */
export const threePaths = {
  type: 'dtmc',
  reward: [0, 2, 1, 1, 5, 4, 1, 3],
  transitions: [
    [0, 0, 0.5],
    [0, 1, 0.3],
    [0, 3, 0.2],
    ...[1, 2, 3, 4, 5, 6, 7].map((x) => [x, x === 2 ? 0 : (x + 1) % 8, 1]),
  ],
}

export const design = (model, changes = {}) => ({
  ...{ question: 'steady-state', model, estimators: FIVE, budgets: [1000], replications: 1 },
  ...changes,
})

export function theoryOf(model, changes = {}) {
  const { experiment, studies } = checkExperiment(design(model, changes))
  return studies[0].theory(streamsFor(experiment, 'pilot'))
}

export const modelOf = (model) => createModel(parseExperiment(design(model)).model)
export const rowOf = (theory, estimator) => theory.estimators.find((row) => row.estimator === estimator)
export const detailOf = (theory, label) => theory.details.find((detail) => detail.label === label)

export const expectDigits = (actual, expected, digits = 9) =>
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    10 ** -digits * Math.abs(expected),
  )

export const expectWithin = (actual, expected, se) =>
  expect(Math.abs(actual - expected), `${actual} ± ${se} against ${expected}`).toBeLessThan(4 * se)
