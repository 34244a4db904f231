import { describe, expect, it } from 'vitest'
import script from '../../../src-shared/models/kinds/script'
import { scriptTemplates } from '../../../src-shared/models/script/templates'
import { trialOf } from '../../../src-shared/models/script/trial'
import { streamsFor } from '../../../src-shared/questions/contract/streams'
import { simulate } from '../../support/simulate'

const streams = () => streamsFor({ seed: 'script', generator: 'xoshiro' })
const modelOf = (code, fields = {}) => script.create(script.schema.parse({ type: 'script', code, ...fields }))
const trial = (code, fields) => trialOf(modelOf(code, fields), streams()).rows
const [mm1, inventory, repairable, counter] = scriptTemplates.map(({ model }) => model)
const run = (model, estimator, budget, more = {}) =>
  simulate({
    question: 'steady-state',
    model,
    estimators: [estimator],
    budgets: [budget],
    replications: 4000,
    ...more,
  }).row(estimator)
const expectNear = ({ mean, meanSe }, truth, se = 0) =>
  expect(Math.abs(mean - truth)).toBeLessThan(4 * Math.hypot(meanSe, se))

/** By renewal reward, with the cost and the periods still to come from each level of stock. */
function inventoryCost({ s, S, meanDemand, orderCost, holdingCost, shortageCost }) {
  const poisson = [Math.exp(-meanDemand)]
  for (let k = 1; k < 60; k++) poisson.push((poisson[k - 1] * meanDemand) / k)
  const toCome = (reward) => {
    const from = {}
    for (let stock = s + 1; stock <= S; stock++) {
      from[stock] =
        poisson.reduce((sum, p, k) => sum + p * (reward(stock - k) + (from[stock - k] ?? 0)), 0) / (1 - poisson[0])
    }
    return from[S]
  }
  return (
    toCome((stock) => Math.max(holdingCost * stock, -shortageCost * stock) + (stock <= s ? orderCost : 0)) /
    toCome(() => 1)
  )
}

describe('templates', () => {
  it.each(['time-average', 'completed', 'finish-cycle'])(
    'M/M/1 has the short-run bias of the built-in queue under %s',
    (estimator) => {
      const queue = {
        type: 'queue',
        arrival: { law: 'exponential', rate: 0.7 },
        service: { law: 'exponential', rate: 1 },
        measure: 'waiting-time',
      }
      const builtIn = run(queue, estimator, 30, { replications: 20_000 })
      expectNear(run(mm1, estimator, 30, { replications: 20_000 }), builtIn.mean, builtIn.meanSe)
    },
  )

  it('the inventory has its renewal-reward cost', () =>
    expectNear(run(inventory, 'jackknife', 300), inventoryCost(inventory.parameters)))

  it('the repairable system has its birth-death unavailability', () =>
    expectNear(run(repairable, 'finish-cycle', 500), 0.066 / 1.366))

  it('the counter serves a Poisson number of customers', () => {
    expectNear(run(counter, 'at-least-one', 1, { question: 'mean', function: 'served' }), 96)
  })
})

describe('paths', () => {
  it('ends a cycle at the last observation, even one made by an earlier call', () => {
    const rows = trial('let n = 0\nfunction step() { if (n % 1025 === 0) regenerate(); observe(n++ % 1025) }')
    expect(rows.map(([, length, total]) => [length, total])).toEqual(Array(10).fill([1025, 512 * 1025]))
  })

  it('holds a cycle longer than a block, and weighs by duration', () => {
    expect(trial('function cycle() { for (let i = 0; i < 5000; i++) observe(3, 2) }', { clock: 'time' })[9]).toEqual([
      10, 10_000, 30_000, 3,
    ])
  })

  it('gives the same steps whatever the size of the blocks', () => {
    const steps = (wanted) => {
      const path = modelOf(mm1.code, mm1).process('customers').open(streams())
      path.restart()
      const seen = []
      while (seen.length < 3000) {
        const { length, values, ends } = path.advance(wanted)
        for (let i = 0; i < length; i++) seen.push([values[i], ends[i]])
      }
      return seen.slice(0, 3000)
    }
    expect(steps(1)).toEqual(steps(Infinity))
  })

  it('starts each replication afresh', () => {
    expect(trial('let calls = 0\nconst replication = () => ++calls').map((row) => row[2])).toEqual(Array(10).fill(1))
  })

  it('stops a clock that stands still', () =>
    expect(() => trial('function cycle() { for (;;) observe(1, 0) }', { clock: 'time' })).toThrow(/time passes/))

  it('is checked without being run', () => {
    expect(modelOf('throw 1\nfunction step() { /* regenerate() */ }').process('steps').noRegeneration).toContain(
      'never calls',
    )
  })
})

it.each([
  ['function step() {\n  observe(1 +)\n}', /line 2: Unexpected token/],
  ['function step() {\n\n  observe(nothing)\n}', /line 3: nothing is not defined/],
  ['null.x\nfunction step() {}', /line 1: Cannot read/],
  ['function step() {\n  observe(0 / 0)\n}', /line 2: observe\(\) was given NaN/],
  ['function step() { observe(1, 2) }', /clock/],
  ['function step() {\nobserve(stream("a").exponential(-1)) }', /line 2: .*rate above 0/],
  ['function step() { observe(Math.random()) }', /stream\('name'\)/],
  ['function step() {}', /observe\(\)/],
  ['function step() { observe(1); if (false) regenerate() }', /cycle had not ended/],
  ['function cycle() { for (;;) observe(1) }', /cycle\(\) had not ended/],
  ['function replication() { return { y: 1 } }', /undefined for "x"/],
  ['async function step() { observe(1) }', /plain function/],
  ['const cycle = function* () {}', /plain function/],
  ['function step() {\n  step()\n}', /line \d: Maximum call stack/],
  ['let stream\nfunction step() {}', /declares "stream"/],
  ['function step() {}\nfunction cycle() {}', /exactly one/],
])('stops %j with a message', (code, message) => expect(() => trial(code)).toThrow(message), 60_000)

it.each(['a b', 'class', 'observe'])('refuses the parameter name %j', (name) => {
  expect(() => modelOf('function step() {}', { parameters: { [name]: 1 } })).toThrow(/cannot name a parameter/)
})
