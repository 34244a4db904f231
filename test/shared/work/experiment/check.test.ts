import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../../../src-shared/base/errors'
import { checkExperiment } from '../../../../src-shared/work/experiment/check'
import { example } from '../../../support/simulate'

const names = readdirSync('examples').flatMap((file) => file.match(/(.*)\.json$/)?.[1] ?? [])

test.each(names)('the example %s passes, and passes again as stored', (name) => {
  const { experiment } = checkExperiment(example(name))
  expect(checkExperiment(JSON.parse(JSON.stringify(experiment))).experiment).toEqual(experiment)
})

test('a sweep crosses its lists', () => {
  const sweep = { 'model.arrival.rate': [0.5, 0.7], 'model.servers': [1, 2, 3] }
  const { scenarios } = checkExperiment(example('mm1', { sweep }))
  expect(scenarios).toHaveLength(6)
  expect(scenarios[4].experiment.model).toMatchObject({ arrival: { rate: 0.7 }, servers: 2 })
})

test.each([
  [{ sweep: { 'model.arival.rate': [1] } }, /sweep: .*did you mean "arrival"/],
  [{ sweep: { 'model.arrival.rate': [0.5, 2] } }, /at model.arrival.rate = 2/],
  [{ sweep: { '__proto__.x': [1] } }, /leads nowhere/],
  [{ sweep: { seed: ['a'] } }, /all scenarios share "seed"/],
  [{ sweep: { truth: Array(50).fill(1), warmUp: Array(50).fill(0) } }, /limit is 2000/],
  [{ budgets: [10, 10] }, /budgets: 10 is listed twice/],
  [{ budgets: [10.5] }, /whole number/],
  [{ budgets: [1e15] }, /limit of 1e\+13 events/],
  [{ replications: undefined }, /replications: is missing/],
  [{ question: 'steady' }, /question: "steady" is unknown/],
  [{ model: { type: 'qeue' } }, /model.type: .*did you mean "queue"/],
  [{ clock: 'time' }, /remove "glynn"/],
])('%j is refused', (changes, message) => {
  expect(() => checkExperiment(example('mm1', changes))).toThrow(message)
})

test('any value at any place in an example is accepted or refused as bad input', () => {
  const places = (value, path = []) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[...path, key], ...places(value[key], [...path, key])])
      : []
  const oddValue = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(0, -1, 1e308, 5e-324, 1e9, undefined, [], {}),
  )
  const property = fc.property(fc.constantFrom(...names), fc.nat(), oddValue, (name, pick, value) => {
    const design = example(name)
    const path = places(design).at(pick % places(design).length)
    path.slice(0, -1).reduce((holder, key) => holder[key], design)[path.at(-1)] = value
    try {
      checkExperiment(design)
    } catch (error) {
      expect(error).toBeInstanceOf(InputError)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 1500 })
})
