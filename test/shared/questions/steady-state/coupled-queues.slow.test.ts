import { expect, test } from 'vitest'
import { expectWithin } from '../../../support/agreement'
import { simulate } from '../../../support/simulate'
import { design, queue, rowOf, theoryOf } from '../../../support/theory'

const estimators = ['time-average', 'coupled']
const exponential = (mean) => ({ law: 'exponential', mean })
const line = (servers, rate, more = {}) => ({ ...queue(rate, 'waiting-time'), servers, ...more })

// The truths are Erlang's C and A. The rest was simulated independently, to the digits given.
test.each([
  ['M/M/1 at load 0.9', line(1, 0.9), 9, 500, 6000, 7.351, 88],
  ['the same, on one customer', line(1, 0.9), 9, 1, 200_000, 0, null],
  ['M/M/50', line(50, 45), 0.0727729, 500, 3000, 0.0356, 457],
  ['M/M/50 with patience', line(50, 48, { patience: exponential(2) }), 0.0618245, 500, 2000, 0.0402, null],
])(
  'coupled finds the mean wait that the time average misses: %s',
  (_, model, truth, budget, replications, average, overshoot) => {
    const { row } = simulate(design(model, { estimators, truth, budgets: [budget], replications }))
    expectWithin(row('coupled').mean, truth, row('coupled').meanSe)
    expect(row('coupled').failed).toBe(0)
    expect(8 * row('coupled').meanSe).toBeLessThan(2 * (truth - average))
    expectWithin(row('time-average').mean, average, row('time-average').meanSe, 0.003 * average)
    if (overshoot) expectWithin(row('coupled').overshoot, overshoot, row('coupled').costSe, 0.01 * overshoot)
  },
  60_000,
)

const classes = [
  { name: 'urgent', arrival: exponential(4), service: exponential(1) },
  { name: 'routine', arrival: exponential(4), service: { law: 'gamma', mean: 1, sd: 0.5 } },
]
const twoClasses = (discipline, measure) => ({ type: 'queue', classes, discipline, measure })
const station = (name, mean, more = {}) => ({ name, servers: 1, service: exponential(mean), ...more })
const open = {
  type: 'network',
  stations: [station('a', 0.4, { arrival: exponential(1) }), station('b', 0.8, { servers: 2 })],
  routing: [
    [0, 1],
    [0.2, 0],
  ],
}
const closed = {
  type: 'network',
  stations: [station('a', 1), station('b', 0.5)],
  routing: [
    [0, 1],
    [1, 0],
  ],
  classes: [{ name: 'jobs', population: 4, reference: 'a' }],
}

test.each([
  ['a number in system, on a clock of time', queue(0.6, 'number-in-system'), 'time'],
  ['a renewal source', { ...queue(1, 'waiting-time'), arrival: { law: 'uniform', min: 1, max: 3 } }, 'customers'],
  ['a tail probability', line(3, 2, { exceeds: 0.5 }), 'customers'],
  ['priorities', twoClasses('priority', 'waiting-time'), 'customers'],
  ['pre-emption', twoClasses('preemptive', 'response-time'), 'customers'],
  ['processor sharing', twoClasses('processor-sharing', 'response-time'), 'customers'],
  ['losses', line(2, 2, { capacity: 4, measure: 'loss-probability' }), 'customers'],
  ['abandonment', line(2, 2, { patience: exponential(1), measure: 'abandonment-probability' }), 'customers'],
  ['an open network', { ...open, measure: 'response-time' }, 'customers'],
  ['a closed network', { ...closed, measure: 'number-in-system', station: 'b' }, 'time'],
])(
  'no bias on a budget of 2: %s',
  (name, model, clock) => {
    // For U/M/1 the mean wait is s/(1 − s), where s = (exp(s − 1) − exp(3(s − 1)))/(2(1 − s)).
    let root = 0.5
    for (let i = 0; i < 200; i++) root = (Math.exp(root - 1) - Math.exp(3 * (root - 1))) / (2 * (1 - root))
    const truth = name === 'a renewal source' ? root / (1 - root) : undefined
    const { row } = simulate(design(model, { estimators, clock, truth, budgets: [2], replications: 15_000 }))
    const { bias, biasSe } = row('coupled')
    expect(biasSe).toBeGreaterThan(0)
    expectWithin(bias, 0, biasSe)
    expect(Math.abs(row('time-average').bias)).toBeGreaterThan(5 * biasSe)
  },
  60_000,
)

test('the wait of those admitted is a ratio: biased in one run, and not when processors pool it', () => {
  const model = line(1, 2, { capacity: 3 })
  const changes = { estimators: ['coupled'], clock: 'customers', budgets: [3] }
  const single = simulate(design(model, { ...changes, replications: 20_000 })).row('coupled')
  expect(Math.abs(single.bias)).toBeGreaterThan(4 * single.biasSe)
  const pooled = simulate(design(model, { ...changes, processors: 100, replications: 400 })).row('coupled')
  expectWithin(pooled.bias, 0, pooled.biasSe)
  expectWithin(pooled.coverage, 0.95, Math.sqrt((0.95 * 0.05) / 400))

  const { unbiased, bias1, bias1Se } = rowOf(theoryOf(model, changes), 'coupled')
  expect(unbiased).toBe('pooled')
  const longer = simulate(design(model, { ...changes, budgets: [300], replications: 12_000 })).row('coupled')
  expectWithin(300 * longer.bias, bias1, Math.hypot(300 * longer.biasSe, bias1Se))
}, 60_000)

test('without cycles, coupled runs give the constants of the time average', () => {
  const model = { ...queue(20, 'number-in-system'), servers: 'infinite', service: { law: 'deterministic', value: 1 } }
  const theory = theoryOf(model, { estimators, clock: 'time' })
  const average = rowOf(theory, 'time-average')
  expect(theory.notes.join()).toContain('coupled runs')
  // In M/D/∞ each customer adds 1 to the area, and the count rises evenly to its mean over the first unit of time.
  expectWithin(average.sigma2, 20, average.sigma2Se)
  expectWithin(average.bias1, -10, average.bias1Se)
  expect(average.bias1Se).toBeLessThan(0.5)
}, 60_000)
