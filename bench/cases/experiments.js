import { experimentCase } from '../experiment-case.js'
import { budgetPeer } from '../peers.js'
import { timeWarmRun } from '../server.js'

const exponential = (rate) => ({ law: 'exponential', rate })
const mm1 = (changes) => experimentCase('mm1', { unit: 'customers', replications: 100_000, ...changes })

/** Both models have one arrival in a unit of budget. */
const classicPeers = (model, budget, target, runs, simPyRuns) => (scale) => [
  budgetPeer({ file: 'baseline.c', args: [model], budget, runs, target }, scale),
  budgetPeer({ name: 'SimPy', file: 'simpy_models.py', needs: 'simpy', args: [model], budget, runs: simPyRuns }, scale),
]

// These means have no formula, and a reference run would be timed too. Any truth serves to time the summaries.
const timeAverage = (changes) => mm1({ estimators: ['time-average'], truth: 0, ...changes })

const manyServers = (servers, measure) => ({
  type: 'queue',
  servers,
  arrival: exponential(0.9 * servers),
  service: { law: 'erlang', shape: 2, rate: 2 },
  measure,
})

const waitsAt = (size, target) =>
  timeAverage({
    model: manyServers(size, 'waiting-time'),
    budgets: [100_000],
    replications: 3000,
    peers: (scale) => [
      budgetPeer({ file: 'servers.c', size, args: ['waits'], budget: 100_000, runs: 600, target }, scale),
    ],
  })

/** Stations in a ring, each with arrivals of its own and two servers at load 0.7. Half of the jobs move on. */
const ring = (stations) =>
  timeAverage({
    unit: 'visits',
    model: {
      type: 'network',
      stations: Array.from({ length: stations }, (_, k) => ({
        name: `station ${k + 1}`,
        servers: 2,
        arrival: exponential(0.5),
        service: { law: 'erlang', shape: 2, rate: 2 / 1.4 },
      })),
      routing: Array.from({ length: stations }, (_, from) =>
        Array.from({ length: stations }, (_, to) => (to === (from + 1) % stations ? 0.5 : 0)),
      ),
      measure: 'response-time',
    },
    clock: 'time',
    budgets: [20_000],
    workPerRun: 20_000 * stations,
    replications: 1000 / stations,
    peers(scale) {
      const peer = budgetPeer({ file: 'ring.c', size: stations, budget: 20_000, runs: 1000 / stations }, scale)
      return [{ ...peer, work: peer.work * stations }]
    },
  })

const singleServer = (service) =>
  mm1({ model: { type: 'queue', arrival: exponential(0.9), service, measure: 'waiting-time' }, replications: 20_000 })

export default {
  queue: mm1({ peers: classicPeers('mm1', 10_000, 2.5, 16_000, 20) }),
  'queue-two-workers': mm1({ workers: 2, beside: { name: 'queue', target: 1.8 } }),
  warm: { ...mm1({}), time: timeWarmRun },
  'warm-two-workers': { ...mm1({ workers: 2, beside: { name: 'warm', target: 1.8 } }), time: timeWarmRun },
  'queue-budget-x10': mm1({
    budgets: [5000, 10_000, 25_000, 50_000, 100_000],
    replications: 10_000,
    beside: { name: 'queue' },
  }),
  'queue-lognormal': singleServer({ law: 'lognormal', mean: 1, sd: 0.8 }),
  'queue-gamma': singleServer({ law: 'gamma', mean: 1, sd: 0.8 }),
  'queue-weibull': singleServer({ law: 'weibull', mean: 1, sd: 0.8 }),
  network: experimentCase('network', {
    unit: 'jobs',
    replications: 10_000,
    peers: classicPeers('network', 4000, 1.5, 2000, 8),
  }),
  servers: waitsAt(50, 1.5),
  'servers-x10': { ...waitsAt(500), beside: { name: 'servers' } },
  number: timeAverage({
    unit: 'time units',
    model: manyServers(50, 'number-in-system'),
    clock: 'time',
    budgets: [2000],
    replications: 1500,
    peers: (scale) => [
      budgetPeer({ file: 'servers.c', size: 50, args: ['number'], budget: 2000, runs: 400, target: 1.2 }, scale),
    ],
  }),
  stations: ring(5),
  'stations-x10': { ...ring(50), beside: { name: 'stations' } },
  chain: experimentCase('mm1k', {
    unit: 'time units',
    estimators: ['time-average'],
    budgets: [1000],
    replications: 500_000,
    peers: (scale) => [budgetPeer({ file: 'chain.c', budget: 1000, runs: 100_000, target: 1.2 }, scale)],
  }),
  'chain-estimators': experimentCase('mm1k', {
    unit: 'time units',
    budgets: [10, 100, 1000],
    replications: 300_000,
    beside: { name: 'chain' },
  }),
  short: experimentCase('mm1k', { unit: 'runs', workPerRun: 1, budgets: [10], replications: 1_000_000 }),
  discounting: experimentCase('discounted-chain', {
    unit: 'runs',
    workPerRun: 1,
    peers(scale) {
      const runs = Math.ceil(1500 * scale)
      return [{ name: 'C', file: 'discounting.c', args: [runs], work: runs, target: 1 }]
    },
  }),
  script: experimentCase('inventory', { unit: 'periods', budgets: [10_000], replications: 5000 }),
}
