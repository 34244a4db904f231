import { expect, it } from 'vitest'
import birthDeath from '../../../src-shared/models/kinds/birth-death'
import { simulate } from '../../support/simulate'

const MM1K = { type: 'birth-death', capacity: 3, parameters: { load: 0.8 }, birth: 'load', death: 1 }
const create = (changes) => birthDeath.create(birthDeath.schema.parse({ ...MM1K, ...changes }))

it('has the mean of M/M/1/3, exactly and by simulation', () => {
  const truth = (0.8 + 2 * 0.8 ** 2 + 3 * 0.8 ** 3) / (1 + 0.8 + 0.8 ** 2 + 0.8 ** 3)
  expect(create({}).steadyMean()).toBeCloseTo(truth, 12)
  const { mean, meanSe } = simulate({
    question: 'steady-state',
    model: MM1K,
    estimators: ['finish-cycle'],
    budgets: [500],
    replications: 2000,
  }).row('finish-cycle')
  expect(Math.abs(mean - truth)).toBeLessThan(4 * meanSe)
})

it('has the Poisson mean of M/M/∞, and names the state entered most often', () => {
  const model = create({ capacity: 20_000, birth: 1000.5, death: 'n' })
  expect(model.steadyMean()).toBeCloseTo(1000.5, 7)
  // π(n)(λ + n) grows while λ(λ + n) > n(λ + n − 1), which holds up to n = 1001.
  expect(model.facts.at(-1)).toEqual({ label: 'State with the shortest cycles', value: 1001 })
})

it.each([
  [{ birth: '1 - n' }, /model.birth: is -1 at n = 2/],
  [{ reward: '1 / n' }, /model.reward: is Infinity at n = 0/],
  [{ death: 'laod' }, /model.death.*load/],
  [{ start: 4 }, /model.start/],
  [{ parameters: { n: 1 } }, /is the state/],
])('refuses %j', (changes, message) => expect(() => create(changes)).toThrow(message))
